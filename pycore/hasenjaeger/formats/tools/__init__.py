"""Other tools' formats, each read as its tool runs it."""
