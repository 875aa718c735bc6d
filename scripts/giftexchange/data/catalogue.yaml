# How each OEIS entry is read from the arrays. The vocabulary is that of `sequences` in
# config.yaml; see docs/sequences.md.

A001515: {reading: G row, sigma: 1, offset: 0}
A144416: {reading: G row, sigma: 2, offset: 0}
A144508: {reading: G row, sigma: 3, offset: 0}
A144509: {reading: G row, sigma: 4, offset: 0}
A149187: {reading: G row, sigma: 5, offset: 0}
A281358: {reading: G row, sigma: 6, offset: 0}
A281359: {reading: G row, sigma: 7, offset: 0}
A281360: {reading: G row, sigma: 8, offset: 0}
A281361: {reading: G row, sigma: 9, offset: 0}

A144502: {reading: position antidiagonals, sigma: 1, offset: 0}

A143990: {reading: H, sigma: 1, offset: 0, prepend: [1]}

A048775:
  reading: G column
  n: 2
  offset: 1
  shift: -1
  formulas: # A conjecture in the entry; see NOTICE.
    - (n+1)*a(n) + (-7*n-2)*a(n-1) + 3*(5*n-3)*a(n-2) + (-13*n+20)*a(n-3) + 2*(2*n-5)*a(n-4) = 0
A144511: {reading: G column, n: 3, offset: 0, shift: -1, prepend: [0]}
A144662: {reading: G column, n: 4, offset: 0, shift: -1, prepend: [0]}
A147984: {reading: G column, n: 5, offset: 0}

A281901: {reading: G diagonal, sigma: n, offset: 0}

A144510: {reading: G antidiagonals, direction: descending, offset: 1}
A144512: {reading: G antidiagonals, direction: ascending, offset: 0}

A001498: {reading: E triangle, sigma: 1, by: n, zeros: false, offset: 0}
A144399: {reading: E triangle, sigma: 2, by: n, zeros: false, offset: 0}

A144331: {reading: E triangle, sigma: 1, by: n, offset: 0}
A144385: {reading: E triangle, sigma: 2, by: n, offset: 0}
A144643: {reading: E triangle, sigma: 3, by: n, offset: 0}
A151338: {reading: E triangle, sigma: 4, by: n, offset: 0}
# This entry alone calls its first row n = 1 although its offset is 0. `rows_from` is no setting.
A151359: {reading: E triangle, sigma: 5, by: n, offset: 0, first_row: 1, rows_from: 1}

A122848: {reading: E triangle, sigma: 1, by: k, offset: 0}
A144402: {reading: E triangle, sigma: 2, by: k, offset: 0}
A144644: {reading: E triangle, sigma: 3, by: k, offset: 0}
A151509: {reading: E triangle, sigma: 4, by: k, offset: 0}
A151511: {reading: E triangle, sigma: 5, by: k, offset: 0}

A144299: {reading: E triangle, sigma: 1, by: k, direction: descending, offset: 0}
A144417: {reading: E triangle, sigma: 2, by: k, direction: descending, offset: 0}
A144645: {reading: E triangle, sigma: 3, by: k, direction: descending, offset: 0}
A151510: {reading: E triangle, sigma: 4, by: k, direction: descending, offset: 0}
A151512: {reading: E triangle, sigma: 5, by: k, direction: descending, offset: 0}

A000085: {reading: E column sums, sigma: 1, offset: 0}
A001680: {reading: E column sums, sigma: 2, offset: 0}
A001681: {reading: E column sums, sigma: 3, offset: 0}
A110038: {reading: E column sums, sigma: 4, offset: 0}
A148092: {reading: E column sums, sigma: 5, offset: 0}
A229224: {reading: E column sums, sigma: 6, offset: 0}
A229225: {reading: E column sums, sigma: 7, offset: 0}
A229226: {reading: E column sums, sigma: 8, offset: 0}
A229227: {reading: E column sums, sigma: 9, offset: 0}

A189886: {reading: E column sums, sigma: 2, ordered: true, offset: 0}
