"""Writers for print: LaTeX for a table, and TikZ for a diagram."""
