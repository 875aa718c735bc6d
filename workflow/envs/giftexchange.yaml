# Snakemake's lint wants an environment for each rule. Jobs run in Snakemake's own Python, into
# which giftexchange is installed, so this one adds nothing and conda is never needed.
channels:
  - conda-forge
dependencies:
  - python >=3.11
