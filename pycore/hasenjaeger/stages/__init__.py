"""The paper's chain. A stage compiles a program, encodes a configuration and decodes one.

Version 1 links fix these constructions: a step number means nothing without them.
"""
