"""LaTeX fragments that need no package, and the document that gathers them."""
