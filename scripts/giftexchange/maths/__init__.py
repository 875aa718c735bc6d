"""The mathematics. Nothing here knows of files, pandas or Snakemake.

The subject is Applegate and Sloane's "The Gift Exchange Problem" (arXiv:0907.0513), which we call
"the paper". In its game, each action unwraps a gift or steals an open one, and no gift may be
stolen more than sigma times. G(n) counts the games with n + 1 gifts that are unwrapped in order,
and E(n,k) counts those of them that take k + 1 actions. H(n) = n! G(n-1) counts the games with n
gifts that are unwrapped in any order.

Keep docs/proofs.md beside you. The docstrings use its notation, and name its sections.
Start with `triangle.rows` and `moments.stepper`, which are the recurrences behind the two stored
arrays. Then read `modular`, which checks every stored value. The modules do four jobs, and each
list is in a good order for reading.

Computing values. These are the fast paths. The optional C kernel repeats the first two.

    triangle      Rows of E, and its column sums.
    moments       G(n) without the triangle, from a vector of sigma + 1 moments.
    variants      The polynomial p, and the number of games under other rules.
    cells         The public functions E, G and H, for single values.
    walks         The cache behind those functions.
    jumps         G(n) for one large n, by a product of matrices.
    exact         The two types of big integer that the fast paths use.
    growth        Estimates of the size of E and G, for planning jobs.

The independent reference. These import no other module of ours, and no other module here imports
them, so a mistake in a fast path cannot reach the code that checks it.

    modular       Every count modulo a prime, straight from the generating function.
    game          Every game, played out by the rules.
    enumeration   Every partition, listed, and the paper's explicit sums.

Deriving recurrences.

    recurrence    The class that holds a recurrence, and the proof of one for E or G.
    construction  The recurrences with leading coefficient 1, as in docs/theorem.md.
    systems       Sequences given by v(n+1) = M(n) v(n), and the recurrences that follow.
    families      Such a system for each count. One of them also computes long columns of G.
    deciding      Proving or refuting a recurrence of one sequence, and finding a shorter one.
    elimination   The linear algebra behind `construction` and `systems`.

The paper's claims. These supply the algebra, and the package `check` makes the comparisons.

    asymptotics   The asymptotic series of G, which refines the paper's Theorem 4.
    contiguity    The hypergeometric identity in the first proof of its Theorem 6.
    rational      Rational functions of several variables, for its symbolic identities.
    roots         Arithmetic with the roots of p, for docs/questions.md.
"""
