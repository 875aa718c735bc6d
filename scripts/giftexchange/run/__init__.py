"""Plan a run, decide which jobs are stale, protect the user's edits, and report the outcome.

The modules work together in three stages:

1. The Snakefile creates a `workflow_run.WorkflowRun`, which reads the settings. `limits` refuses a
   run that is too large, and `plan` lists the required files. `markers` makes Snakemake rerun each
   job whose `records` are stale, and `obsolete_files` finds results that are no longer required.
   `stray_parts` sets aside the files that would leave a gap or a duplicate in an array.
2. Each job's script calls `job.run`, in a process of its own. That function unpacks the `params`,
   does the work, saves the outputs, and writes their `records`.
3. When Snakemake has finished, `outcome` checks the records again and decides whether the run has
   passed. `summary` writes the lines that tell the user, and `changes` those about files that were
   deleted, moved or made smaller. `extents` measures the b-files and tables for that.

At every stage, `result_files` does the backing up, moving and deleting of files in results/.
"""
