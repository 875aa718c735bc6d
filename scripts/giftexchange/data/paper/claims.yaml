# The formulas of Applegate and Sloane, The Gift Exchange Problem (1 July 2009), exactly as printed.
# Misprints stay here; errata.yaml corrects them. docs/paper.md explains the kinds and the notation.
# A recurrence that is printed without a range is read for the n that keep every n-i >= 0.
# A claim is for every sigma, unless the paper restricts it: see `sigma` and `sigma_min`. The keys
# `sigma_max`, `n_max` and `within` are not from the paper, and only limit how far we check.

- place: Theorem 1, equation (2)
  kind: values
  n_max: 10
  sigma_max: 9
  within: (sigma+1)*n <= 10
  note: The left side plays the game, and the right side enumerates partitions.
  statement: games(n+1) == Sum(k, n, (sigma+1)*n, partitions(k, n, sigma+1))

- place: Equation (3)
  kind: values
  n_max: 10
  within: k <= 10
  statement: E(n,k) == partitions(k, n, sigma+1)

- place: Equation (4)
  kind: values
  n_max: 12
  statement: G(n) == Sum(k, n, (sigma+1)*n, E(n,k))

- place: Theorem 2(i), equation (5)
  kind: values
  sigma_min: 1
  n_max: 8
  statement: >-
    E(n,k) == Sum(i, 0, sigma, binomial(k-1,i)*E(n-1,k-1-i))
    for sigma >= 1 and n <= k <= (sigma+1)*n

- place: Theorem 2(ii), equations (6) and (7)
  kind: values
  n_max: 6
  statement: E(n,k) == sum_over_block_counts(n, k)

- place: Theorem 2(iii), equation (8)
  kind: values
  n_max: 12
  note: The two sides are the coefficients of x^n.
  statement: Sum(k, n, (sigma+1)*n, E(n,k)*y^k/fact(k)) == Sum(i, 1, sigma+1, y^i/fact(i))^n/fact(n)

- place: Equation (9)
  kind: values
  sigma: [1]
  statement: E(n,k) == E(n-1,k-1) + (k-1)*E(n-1,k-2) for n <= k <= 2*n

- place: Equation (10)
  kind: values
  sigma: [1]
  statement: E(n,k) == fact(k)/(fact(2*n-k)*fact(k-n)*2^(k-n)) for n <= k <= 2*n

- place: Equation (11)
  kind: values
  sigma: [1]
  note: The two sides are the coefficients of x^n.
  statement: Sum(k, n, 2*n, E(n,k)*y^k/fact(k)) == (y+y^2/2)^n/fact(n)

- place: Equation (12), first line
  kind: values
  sigma: [1]
  statement: G(n) == Sum(k, n, 2*n, fact(k)/(fact(2*n-k)*fact(k-n)*2^(k-n)))

- place: Equation (12), second line
  kind: values
  sigma: [1]
  statement: G(n) == Sum(i, 0, n, fact(n+i)/(fact(n-i)*fact(i)*2^i))

- place: Theorem 3(i), equation (14)
  kind: values
  sigma: [1]
  statement: G(n) == bessel(n,1)

- place: Theorem 3(ii), equation (15)
  kind: values
  sigma: [1]
  statement: G(n) == hyper([n+1,-n],[],-1/2)

- place: Theorem 3(iii), equation (16)
  kind: recurrence
  sigma: [1]
  statement: G(n) == (2*n-1)*G(n-1) + G(n-2) for n >= 2

- place: Theorem 3(iv), equation (17)
  kind: values
  sigma: [1]
  statement: G(n)/fact(n) == coefficient(exp(1-sqrt(1-2*x))/sqrt(1-2*x), n)

- place: Theorem 3(v), equation (18)
  kind: limit
  sigma: [1]
  statement: G(n) == e*fact(2*n)/(fact(n)*2^n)

- place: Equation (19)
  kind: recurrence
  sigma: [1]
  note: The paper says that it holds without restriction.
  statement: E(n,k) == (2*n-1)*E(n-1,k-2) + E(n-2,k-2) for n >= 0

- place: Equation (19) sums to (16)
  kind: sums_to
  sigma: [1]
  of: Equation (19)
  gives: Theorem 3(iii), equation (16)

- place: Equation (20)
  kind: recurrence
  sigma: [1]
  statement: G(n) == G(n-2) + G(n-1) + 2*(n-1)*G(n-1) for n >= 3

- place: Equation (21)
  kind: values
  sigma: [1]
  note: The two sides are the coefficients of x^n.
  statement: >-
    coefficient(d(d(egf(n+2))), n)
    == coefficient(3*d(egf(n+2)) + 2*x*d(d(egf(n+2))) + egf(n+2), n)

- place: Equation (22)
  kind: values
  n_max: 6
  statement: G(n) == Sum(k, n, (sigma+1)*n, sum_over_block_counts(n, k))

- place: Equation (23)
  kind: values
  n_max: 4
  statement: G(n) == sum_of_multinomials(n)/fact(n)

- place: Theorem 4, equation (24)
  kind: limit
  sigma_min: 1
  statement: G(n) == e*fact((sigma+1)*n)/(fact(n)*fact(sigma+1)^n)

- place: Equation (25), first line
  kind: values
  n_max: 20
  sigma: [2]
  statement: >-
    E(n,k) == Sum(c, max(0,k-2*n), floor((k-n)/2),
    fact(k)/(fact(2*n-k+c)*fact(k-n-2*c)*fact(c)*2^(k-n-c)*3^c))

- place: Equation (25), second line
  kind: values
  n_max: 20
  sigma: [2]
  statement: >-
    E(n,k) == Sum(c, max(0,eta-n), floor(eta/2),
    fact(k)/(fact(n-eta+c)*fact(eta-2*c)*fact(c)*2^(eta-c)*3^c))

- place: Theorem 5(i), equation (26)
  kind: values
  sigma: [2]
  statement: E(n,k) == low(n,eta) for 0 <= eta <= n

- place: Theorem 5(i), equation (27)
  kind: values
  sigma: [2]
  statement: E(n,k) == high(n,eta) for n <= eta <= 2*n

- place: Theorem 5(ii), equation (28)
  kind: values
  sigma: [2]
  statement: G(n) == Sum(eta, 0, n-1, low(n,eta)) + Sum(eta, n, 2*n, high(n,eta))

- place: Theorem 6(i), equation (29)
  kind: recurrence
  sigma: [2]
  statement: >-
    E(n,k) == (9*n^2-9*n+2)*E(n-1,k-3)/2
    - 5*E(n-1,k-1)/2
    + (9*n^2-36*n+35)*E(n-2,k-4)/2
    + 6*(n-1)*E(n-2,k-3)
    - 3*E(n-2,k-2)/2
    + 3*(2*n-5)*E(n-3,k-4)
    + 5*E(n-3,k-3)/2
    + 5*E(n-4,k-4)/2

- place: Theorem 6(ii), equation (30)
  kind: recurrence
  sigma: [2]
  statement: >-
    G(n) == (9*n^2-9*n-3)*G(n-1)/2
    + (9*n^2-24*n+20)*G(n-2)/2
    + (6*n-25/2)*G(n-3)
    + 5*G(n-4)/2
    for n >= 4

- place: Equation (29) sums to (30)
  kind: sums_to
  sigma: [2]
  of: Theorem 6(i), equation (29)
  gives: Theorem 6(ii), equation (30)

- place: Equation (31) equals (32)
  kind: identity
  sigma: [2]
  statement: >-
    expression_31 == fact(eta+n-4)*(3*z-8)
    /(324*fact(eta-n+1)*fact(2*n-eta-2)*2^n*3^(eta-n)*z^3*(z-1)^3)
    *(phi_1*hyper([eta/2-n+1,eta/2-n+3/2],[eta-n+2],z)
    + phi_2*hyper([eta/2-n,eta/2-n+1/2],[eta-n+1],z))

- place: Table 9
  kind: identity
  sigma: [2]
  statement: phi_1 == derived_phi1

- place: Table 10
  kind: identity
  sigma: [2]
  statement: phi_2 == derived_phi2

- place: Equation (34), the 19 coefficients
  kind: annihilates
  sigma: [2]
  statement: &coefficients >-
    C(0,0,1) = -8; C(0,0,2) = 7; C(0,0,3) = -3/2; C(1,0,1) = -18; C(1,0,2) = 15;
    C(1,0,3) = -3; C(1,1,1) = -4; C(1,1,2) = 3/2; C(2,0,0) = -9; C(2,0,1) = 9;
    C(2,1,1) = -9; C(2,1,2) = 3; C(2,2,1) = 6; C(2,2,2) = -6; C(2,2,3) = 3/2;
    C(3,1,0) = -9; C(3,3,1) = 5; C(3,3,2) = -5/2; C(4,4,1) = 1

- place: The 19 coefficients collapse to (29), shifted
  kind: collapses_to
  sigma: [2]
  statement: *coefficients
  gives: Theorem 6(i), equation (29)

- place: Equation (35)
  kind: recurrence
  sigma: [2]
  statement: >-
    E(n+4,k+4)
    - (9*n^2+63*n+110)*E(n+3,k+1)/2
    + 5*E(n+3,k+3)/2
    - (9*n^2+36*n+35)*E(n+2,k)/2
    + 6*(n+3)*E(n+2,k+1)
    + 3*E(n+2,k+2)/2
    - 3*(2*n+3)*E(n+1,k)
    - 5*E(n+1,k+1)/2
    - 5*E(n,k)/2 == 0

- place: Before equation (36), r(n)/r(n-1)
  kind: identity
  sigma: [2]
  statement: (fact(3*n)/(fact(n)*6^n))/(fact(3*n-3)/(fact(n-1)*6^(n-1))) == (9*n^2-9*n+2)/2

- place: Equation (36)
  kind: recurrence
  sigma: [2]
  statement: >-
    (n-2)*G(n) == n*(9*n^2-27*n+17)*G(n-1)/2
    + (6*n^2-15*n+13/2)*G(n-2)
    + (5*n-5)*G(n-3)/2
    for n >= 3

- place: Equation (40)
  kind: values
  sigma: [3]
  n_max: 10
  note: The limits are those within which the summand is defined.
  statement: >-
    E(n,k)/2^n == Sum(d, 0, floor((k-n)/3), Sum(c, max(0,k-2*n-2*d), floor((k-n-3*d)/2),
    fact(k)/(fact(2*n-k+c+2*d)*fact(k-n-2*c-3*d)*fact(c)*fact(d)*2^(k-c)*3^(c+d))))

- place: Equation (41)
  kind: recurrence
  sigma: [3]
  statement: >-
    G(n) == (32*n^3/3-16*n^2+10*n/3-49/6)*G(n-1)
    + (48*n^3-236*n^2+1157*n/3-650/3)*G(n-2)
    + (80*n^3-382*n^2+641*n-511)*G(n-3)/3
    + (64*n^3/3-218*n^2+2696*n/3-7915/6)*G(n-4)
    + (56*n^2-490*n+6853/6)*G(n-5)
    + (56*n-1703/6)*G(n-6)
    + 58*G(n-7)/3

- place: Equation (42)
  kind: recurrence
  sigma: [4]
  statement: >-
    G(n) == (625*n^4-1250*n^3+625*n^2-300*n-543)*G(n-1)/24
    + (27500*n^4-184000*n^3+447500*n^2-473075*n+180003)*G(n-2)/72
    + (336875*n^4-2546500*n^3+7679675*n^2-12016800*n+8048577)*G(n-3)/864
    + (4833125*n^4-77581625*n^3+476892700*n^2-1304291160*n+1325759504)*G(n-4)/2592
    + (1700625*n^4+28316750*n^3-605973450*n^2+3123850885*n-5033477363)*G(n-5)/7776
    + (2670000*n^4-64380500*n^3+704577200*n^2-3610058445*n+6818722190)*G(n-6)/7776
    + (2002500*n^4-51976000*n^3+517392050*n^2-2252744530*n+3561765885)*G(n-7)/7776
    + (9078000*n^3-209915400*n^2+1640828980*n-4301927039)*G(n-8)/7776
    + (5393400*n^2-91413680*n+390747263)*G(n-9)/2592
    + (1593990*n-14522219)*G(n-11)/972
    + 310343*G(n-11)/648

- place: Table 11
  kind: recurrence
  sigma: [3]
  statement: >-
    E(n,k) == (32*n^3/3-16*n^2+22*n/3-1)*E(n-1,k-4)
    - (4*n+3/2)*E(n-1,k-2)
    - 17*E(n-1,k-1)/3
    + (16*n^3-88*n^2+159*n-189/2)*E(n-2,k-6)
    + (32*n^3-176*n^2+914*n/3-497/3)*E(n-2,k-5)
    + (28*n^2-66*n+46)*E(n-2,k-4)
    + (-12*n+29/2)*E(n-2,k-3)
    - 17*E(n-2,k-2)
    + (-16*n^3/3+152*n^2/3-479*n/3+1001/6)*E(n-3,k-7)
    + (32*n^3-262*n^2+2218*n/3-4255/6)*E(n-3,k-6)
    + (84*n^2-382*n+1247/3)*E(n-3,k-5)
    + (16*n-47/3)*E(n-3,k-4)
    - 28*E(n-3,k-3)
    + (64*n^3/3-302*n^2+4154*n/3-12427/6)*E(n-4,k-7)
    + (84*n^2-562*n+2858/3)*E(n-4,k-6)
    + (76*n-187)*E(n-4,k-5)
    - 41*E(n-4,k-4)/3
    + (56*n^2-574*n+4352/3)*E(n-5,k-7)
    + (84*n-651/2)*E(n-5,k-6)
    + 17*E(n-5,k-5)
    + (56*n-1877/6)*E(n-6,k-7)
    + 29*E(n-6,k-6)
    + 58*E(n-7,k-7)/3

- place: Table 11 sums to (41)
  kind: sums_to
  sigma: [3]
  of: Table 11
  gives: Equation (41)
