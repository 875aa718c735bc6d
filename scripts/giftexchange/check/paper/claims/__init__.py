"""Prove, check or refute the paper's formulas.

A claim is one formula, entered in data/paper/claims.yaml exactly as it is printed. It has a `place`
in the paper, a `kind` that says how to check it, and usually a `statement`. docs/paper.md explains
the kinds and the notation.
"""
