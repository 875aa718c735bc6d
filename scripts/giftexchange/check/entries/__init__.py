"""Check a sequence against its OEIS entry, and against the user's terms and b-files."""
