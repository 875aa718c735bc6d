"""OEIS sequences: what they are, how they are read from the arrays, and their b-files."""
