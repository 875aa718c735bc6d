"""The stored arrays: which files there are, their format, and how they are filled and read."""
