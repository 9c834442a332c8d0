"""The data behind the page's pictures: space-time samples, state graphs and growth."""
