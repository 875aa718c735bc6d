# Slips of notation or cross-reference in Applegate and Sloane, The Gift Exchange Problem (1 July
# 2009). They change no value. A model found them by reading, so no computation checks this list.

- place: Equation (7)
  slip: A plus sign is missing before the dots in both lines.
- place: First proof of Theorem 6
  slip: For k ≥ 2n + 1 the formula that applies is (27), not (26).
- place: Second proof of Theorem 6
  slip: The coefficients called C(n,k,c) are the C(r,s,t).
- place: Before equation (36)
  slip: The leading term comes from Theorem 4, not Theorem 6.
- place: Equation (38)
  slip: The sum over j is superfluous.
- place: Equations (29), (41), (42) and Table 11
  slip: No range is printed. The check reads them for n ≥ 4, 7, 11 and 7.
- place: Beside Table 2, and after equation (43)
  slip: Each binomial(n+1,2) should be binomial(σ+1,2).
- place: Table 8, caption
  slip: The gifts are taken in the order 1, 2, ..., n + 1, not 1, 2, ..., n.
