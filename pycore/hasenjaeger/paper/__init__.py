"""The paper claim by claim, and where we depart from it: words, runs, and what the runs measure."""
