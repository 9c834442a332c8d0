"""A run as the configurations `u q v`, and the proof that one never halts. See docs/traces.md."""
