"""What the rules need: the plan, the records, the entry point of jobs and the end of a run."""
