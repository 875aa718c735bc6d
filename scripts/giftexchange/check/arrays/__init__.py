"""Check every value in the Parquet files against an independent computation."""
