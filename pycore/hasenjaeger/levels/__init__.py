"""A level is a machine with its first configuration. The stages make them, and name them.

level.py says what a level is, telling.py how it is listed and told, and saving.py how it is saved.
The other files give the three for each kind of machine.
"""
