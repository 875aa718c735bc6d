"""One run of the workflow: its plan, its jobs, its records and what it prints."""
