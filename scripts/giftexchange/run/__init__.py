"""Plan a run, decide which jobs are stale, protect the user's edits, and report the outcome.

The modules work together in three stages:

1. The Snakefile creates a `workflow_run.WorkflowRun`, which reads the settings. `limits` refuses a
   run that is too large, and `plan` lists the required files. `markers` makes Snakemake rerun each
   job whose `records` are stale. `stray_parts` removes the files that would leave a gap or a
   duplicate in an array.
2. Each job's script calls `job.run`, in a process of its own. That function unpacks the `params`,
   does the work, saves the outputs, and writes their `records`.
3. When Snakemake has finished, `outcome` checks the records again and decides whether the run has
   passed. `summary` writes the lines that tell the user.

At every stage, `result_files` backs up the user's edits before a file is replaced.
"""
