"""What is shown of a machine and of one moment of its run, as plain data.

Steps, cells and lengths are decimal strings, because they pass 2^53. Rows are numbers.
"""
