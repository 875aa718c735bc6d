"""What the Snakefile needs: which files a run makes, and how its jobs are started."""
