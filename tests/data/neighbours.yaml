# Thirteen OEIS entries near the paper's, as a complete config. The first terms and the conjecture
# are from the OEIS (CC BY-SA 4.0); neighbours.json has all their terms and checksums.
sigma: 1
n_max: 200
triangle_n_max: 10
column_reach: 500
diagonal_reach: 10000
bfile_max_terms: 10011

sequences:
  # These two are built in, so they take no reading.
  A144502:
    terms: "1, 1, 1, 2, 2, 1, 7, 7, 5, 1, 37, 37, 30, 16, 1, 266, 266, 229, 155, 65, 1"
  A189886:
    terms: "1, 1, 3, 13, 74, 530, 4550, 45570"
  # The others are defined here.
  A144495:
    reading: position
    sigma: 1
    n: 2
    k: n
    terms: "2, 7, 30, 155, 946, 6687, 53822, 486355"
  A144498:
    reading: position
    sigma: 1
    k: 2
    terms: "1, 5, 30, 229, 2165, 24576, 326515, 4976315"
  A144501:
    reading: position
    sigma: 1
    k: n
    terms: "1, 2, 30, 1633, 198773, 42965211, 14505751627, 7051160946740"
  A276921:
    reading: E column sums antidiagonals
    ordered: true
    direction: descending
    terms: "1, 1, 0, 1, 1, 0, 1, 1, 2, 0, 1, 1, 3, 6, 0, 1, 1, 3, 12, 24, 0"
  A144657:
    reading: G column
    n: 2
    ordered: true
    shift: -1
    prepend: [0]
    terms: "0, 2, 14, 62, 242, 912, 3418, 12854"
  A229223:
    reading: E column sums triangle
    terms: "1, 0, 1, 0, 1, 2, 0, 1, 4, 5, 0, 1, 10, 14, 15, 0, 1, 26, 46, 51, 52"
  A229245:
    reading: E column sums
    sigma: 2
    exact_size: true
    offset: 3
    terms: "1, 4, 20, 90, 420, 2016, 10024, 51640"
  A066223:
    reading: E column sums
    sigma: 1
    k: 2n
    terms: "1, 2, 10, 76, 764, 9496, 140152, 2390480"
    formulas:
      - "Conjecture: a(n) +2*(-2*n+1)*a(n-1) +2*(n-1)*(2*n-3)*a(n-2)=0"
  A001518:
    reading: G row
    sigma: 1
    steal_weight: 3
    terms: "1, 4, 37, 559, 11776, 318511, 10522639, 410701432"
  A245066:
    reading: E diagonal
    sigma: 1
    n: 2n
    k: 3n
    terms: "1, 3, 45, 1260, 51975, 2837835, 192972780, 15713497800"
  A027778:
    reading: E diagonal
    sigma: 2
    n: n-1
    k: n+2
    offset: 3
    terms: "10, 75, 315, 980, 2520, 5670, 11550, 21780"
