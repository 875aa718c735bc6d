"""The formulas of the paper, entered as printed in data/paper/ and judged here."""
