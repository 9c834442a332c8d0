"""The data behind the page's pictures: space-time samples, state graphs, growth and the race."""
