"""Write tables and formulas as LaTeX fragments that need no package, and as whole documents."""
