"""Check the pipeline's results against the paper, the OEIS and an independent computation.

Each subfolder has one subject, and reports what it finds as comparisons (see comparison.py):

    arrays/     every value in the Parquet files
    entries/    each sequence, against its OEIS entry and the terms and b-files that the user gives
    formulas/   the recurrences, differential equations and series that the pipeline derives
    paper/      the paper's numbers, formulas, errata and open questions
    read_back/  the text of each b-file, draft, table and formula, before the file is saved

reference_counts.py and reference_sequence.py give the independent values to compare with.
The package `pasted` checks the recurrences that a user pastes.
findings.py and checks_table.py summarize and tabulate the comparisons of a run.
"""
