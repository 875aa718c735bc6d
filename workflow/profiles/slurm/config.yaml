# Run the heavy jobs on Slurm. This needs the extra "slurm"; see docs/cluster.md.
__use_yte__: true
__definitions__:
  - from subprocess import getstatusoutput

executor: slurm
jobs: 100
local-cores: 2

# Up to 100 sets of small jobs share one submission, which runs four of them at a time.
group-components: [small=100]
cores: 4

# squeue can miss a job that ended a moment ago, so it serves only where there is no accounting.
slurm-status-command: ?"squeue" if getstatusoutput("sacct --noheader --jobs 1")[0] else "sacct"
slurm-init-seconds-before-status-checks: 5
latency-wait: 30
