"""The mathematics. Nothing here knows of files, pandas or Snakemake."""
