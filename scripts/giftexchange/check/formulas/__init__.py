"""Check the recurrences, differential equations and series that the workflow derives."""
