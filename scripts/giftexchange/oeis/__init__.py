"""Read and write b-files, and prepare drafts and notes for submitting sequences to the OEIS."""
