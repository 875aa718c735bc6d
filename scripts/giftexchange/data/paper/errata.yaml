# Errata to Applegate and Sloane, The Gift Exchange Problem, arXiv:0907.0513, text of 1 July 2009.
#
# `place` names a row of the check. That row passes only if the paper still has `printed`, it still
# fails, and `correct` is the very value that we compute. In a formula, `correct` replaces `printed`
# and the result must hold; `counterexample` must be the first one that the check finds. `explains`
# names further rows that the same correction fixes.

- place: Table 3, E_1(8,13)
  printed: "945945"
  correct: "270270"
  evidence: Equation (10) gives 13!/(3! 5! 2^5) = 270270, and so does A001498.

- place: Table 6, caption, triangle 3
  printed: A151511
  correct: A151510
  evidence: A151511 is a triangle of E_5, and Table 7 cites it. The third one of E_4 is A151510.

- place: Theorem 6(ii), G_2(3)
  printed: "18252"
  correct: "842"
  evidence: Table 8 and A144416 have G_2(3) = 842. The printed number is G_3(3).

- place: Table 10
  explains: [Equation (31) equals (32)]
  printed: phi_2
  correct: 4*(eta-n+1)*phi_2
  counterexample: at n = 1, eta = 2, z = 2 the left side is -7488 and the right side is -59904
  evidence: >-
    The table lacks a factor. With it, (31) equals (32) for every z; the factor 3z - 8, on which
    the proof rests, is unaffected.

- place: Equation (34), the 19 coefficients
  explains: ["The 19 coefficients collapse to (29), shifted"]
  printed:
    - C(1,0,1) = -18
    - C(1,0,2) = 15
    - C(1,0,3) = -3
    - C(2,0,0) = -9
    - C(2,0,1) = 9
    - C(2,1,1) = -9
    - C(2,1,2) = 3
    - C(3,1,0) = -9
  correct:
    - C(1,0,1) = -9*(2*n+3)
    - C(1,0,2) = 15*(2*n+3)/2
    - C(1,0,3) = -3*(2*n+3)/2
    - C(2,0,0) = -(9*n^2+36*n+35)
    - C(2,0,1) = (9*n^2+36*n+35)/2
    - C(2,1,1) = -9*(n+3)
    - C(2,1,2) = 3*(n+3)
    - C(3,1,0) = -(9*n^2+63*n+110)/2
  counterexample: at n = 6, k = 13, c = 0 the left side is 566651085 and the right side is 0
  evidence: >-
    Eight of the coefficients are printed as constants but depend on n. Corrected, the 19
    annihilate D_2 and collapse to (29).

- place: Equation (35)
  printed: + 6*(n+3)*E(n+2,k+1)
  correct: "- 6*(n+3)*E(n+2,k+1)"
  counterexample: at n = 0, k = 1 the left side is 36 and the right side is 0
  evidence: One sign is wrong. With the minus sign, (35) is (29) shifted by 4.

- place: Equation (42)
  printed: (1593990*n-14522219)*G(n-11)
  correct: (1593990*n-14522219)*G(n-10)
  counterexample: >-
    at n = 11 the left side is 12093097322244029427838390643054170162054258 and the right side is
    2938622649305299150964728926262163349376173023/243
  evidence: G_4(n-11) is printed twice. The first should be G_4(n-10).

- place: Theorem 2(i), equation (5)
  printed: for sigma >= 1
  correct: for n >= 1 and sigma >= 1
  counterexample: at n = 0, k = 0 the left side is 1 and the right side is 0
  evidence: The printed range includes E(0,0) = 1, which is the initial value.

- place: Equation (9)
  printed: for n <= k
  correct: for 1 <= n <= k
  counterexample: at n = 0, k = 0 the left side is 1 and the right side is 0
  evidence: The printed range includes E_1(0,0) = 1, which is the initial value.

- place: Equation (19)
  printed: for n >= 0
  correct: for n >= 2
  counterexample: at n = 0, k = 0 the left side is 1 and the right side is 0
  evidence: The text says that it needs no restriction, but it fails at E_1(0,0) and E_1(1,1).
