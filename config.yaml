# Settings for giftexchange. Override any of them with --config n_max=100 or --configfile my.yaml.
# A setting that you leave out keeps the value shown here.

# How often a gift may be stolen: one number (2), a list ([1, 2, 5]) or a range (0..9).
sigma: 0..9

# G is computed for n = 0..n_max.
n_max: 500

# E is computed for n up to the smaller of this and n_max.
triangle_n_max: 125

# A b-file stops before the first term with more digits than this. The OEIS asks for at most 1000.
bfile_max_digits: 1000

# A b-file stops before passing this many terms.
bfile_max_terms: 20000

# Columns of G go up to this sigma, and column sums of E up to this k, whatever the grid.
column_reach: 1000

# Diagonals of G go up to this n, and antidiagonals up to this sigma + n, whatever the grid.
diagonal_reach: 60

# Recurrences and asymptotic series for G are derived for each sigma of the grid up to this.
g_recurrence_sigma_max: 9

# Recurrences for E are derived for each sigma of the grid up to this.
e_recurrence_sigma_max: 5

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
