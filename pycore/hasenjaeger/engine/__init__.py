"""Runs one machine with one work tape, however far, and adds up what its steps cost.

The method is Marxen and Buntrock's: a run-length tape, macro steps, chain steps and inductive
rules. The engine knows no level. To it a cost is some numbered counts, and it keeps them all.
"""
