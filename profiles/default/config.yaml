# The default options of this workflow. Snakemake reads this file by itself, because it is in
# profiles/default/ beside the Snakefile. An option on the command line overrides the one here.
#
# Do not set "cores" here. This profile would override the value in a user's own --profile.
__use_yte__: true
__definitions__:
  - from importlib.util import find_spec

# Show a progress bar and a summary. Snakemake refuses a logger that is not installed, and the
# Snakefile could then not say how to install giftexchange.
?if find_spec("snakemake_logger_plugin_giftexchange"):
  logger: giftexchange

# One disagreement should not hide the next.
keep-going: true

# Results are written atomically, so a job that was interrupted can safely run again.
rerun-incomplete: true

# The jobs are too short to be worth the integer program that Snakemake would otherwise solve.
scheduler: greedy
