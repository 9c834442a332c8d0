"""The paper's machines, each with one plain step. Every fast path is tested against these."""
