"""A level is a machine with its first configuration. It says how it is listed, told and saved.

There is a file for each kind of machine. The stages make the levels, and give them their names.
"""
