"""Derived recurrences and series, as JSON and as plain text."""
