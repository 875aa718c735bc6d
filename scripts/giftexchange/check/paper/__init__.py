"""Check the paper's numbers, formulas and open questions, and apply its errata."""
