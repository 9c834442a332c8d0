"""Our own formats, which Save and `compile` write."""
