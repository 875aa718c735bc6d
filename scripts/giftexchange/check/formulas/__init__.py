"""Check the recurrences, differential equations and series that the pipeline derives."""
