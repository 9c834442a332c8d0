"""Edits of the user's text, which keep its format, its comments and its order.

An edit is a function from one Outline to another. A format's editor makes the least change to the
text that gives the new outline, and the result is read back before it is handed over.
"""
