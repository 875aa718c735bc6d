"""Check a sequence against what its OEIS entry has, and against what the user supplies."""
