"""Compute, write and read the Parquet files that store the arrays E and G."""
