"""Estimate the sizes, times and memory of everything that a run makes.

The estimates decide what is refused, which sequences get a recurrence, and what a cluster job asks
for. No computed value depends on them.

    arrays        the size of a file of E or G, and the time and memory to compute it
    cuts          the size of a cut's file, and the work for its hardest value
    values        the digits of one value of a count, and the work to compute it
    reference     the work for one value of the reference
    formulas      the time and memory for a formula of E or G
    recurrences   the time for the recurrence of one sequence
    tables        the size of a grid or a long table
    results       the size of results/, and the time to start a run's jobs
    cluster       the Snakemake group and the resources of a cluster job

They build on `maths.growth`, which gives the number of digits of G(n) from the paper's Theorem 4.
The rules for choosing the faster of two algorithms stay in `maths`, beside the algorithms.
"""
