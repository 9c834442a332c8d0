"""The paper's chain: a file or folder for each arrow. `chain.py` lists the routes.

Released links fix these constructions: a step number means nothing without them.
"""
