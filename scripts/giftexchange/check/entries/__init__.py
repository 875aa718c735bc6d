"""Check a sequence against its OEIS entry, and against the user's terms, formulas and b-files."""
