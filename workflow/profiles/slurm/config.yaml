# Run the heavy jobs on Slurm. This needs the extra "slurm"; see docs/cluster.md.
executor: slurm
jobs: 100
local-cores: 2

# The most cores that one submission asks for.
cores: 4

# Small array and recurrence jobs share a submission, up to this many at a time.
group-components:
  small: 200

# This works with or without an accounting database.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 5
latency-wait: 30
