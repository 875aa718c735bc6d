# Settings for giftexchange. Override any of them with --config n_max=100 or --configfile my.yaml.
# A setting that you leave out keeps the value shown here.

# How often a gift may be stolen: one number (2), a list ([1, 2, 5]) or a range (0..9).
sigma: 0..9

# G is computed for n = 0..n_max.
n_max: 500

# E is computed for n up to the smaller of this and n_max.
triangle_n_max: 125

# The tables of your own paper, each written to results/tables/own/NAME.tex. For example:
#
# tables:
#   small: {array: G, sigma: 10..12, n: 0..4}
#   twelve: {array: G, sigma: 12, n: 0..40, layout: long}
#   rows: {array: E, sigma: 10, n: 0..6, layout: long}
#   turned: {array: E, sigma: 2, n: [2, 4], k: 3..8, transpose: true}

# The last n and the last k of each table of E in results/tables/bare/ and results/tables/long/.
e_table_n_max: 8
e_table_k_max: 13

# The last n of the tables of G in those two folders.
g_table_n_max: 5

# A b-file stops before the first term with more digits than this. The OEIS asks for at most 1000.
bfile_max_digits: 1000

# A b-file stops before passing this many terms.
bfile_max_terms: 20000

# The last index of a sequence in which just one of sigma, n and k varies, and which is not a row of
# the arrays above. An example is G_sigma(2) for sigma = 0, 1, 2, ...
column_reach: 1000

# The last index of a sequence in which several vary: a diagonal, or a table by antidiagonals.
diagonal_reach: 60

# G gets recurrences, a differential equation and an asymptotic series for each sigma up to this.
g_recurrence_sigma_max: 9

# E gets a recurrence for each sigma up to this.
e_recurrence_sigma_max: 5

# A sequence gets a recurrence of its own if that is estimated to take at most this many seconds.
sequence_recurrence_seconds: 5

# A run whose recurrences are estimated to take more hours than this is refused.
max_hours: 1

# A run whose predicted size passes this many gigabytes is refused.
max_gigabytes: 20

# Your own sequences, each under its A-number or a name. For example:
#
# sequences:
#   longest-games:
#     title: Games in which every gift but the last is stolen twice
#     reading: E diagonal
#     sigma: 2
#     k: 3n

# Your own b-files, to compare with ours: files, folders or patterns. For example:
#
# compare_bfiles: [b144416.txt, downloads/b*.txt]
