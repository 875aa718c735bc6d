# The conjectures that end Section 5 of Applegate and Sloane, The Gift Exchange Problem (1 July
# 2009), with sigma for the n in binomial(n+1,2); see slips.yaml. Each condition is to hold for every
# nonzero coefficient C_ij(n) of a derived recurrence.

- place: Conjecture on depth
  arrays: [G, E]
  condition: depth == binomial(sigma+1,2)+1

- place: Conjecture on vanishing coefficients
  arrays: [E]
  condition: >-
    not (j > binomial(sigma+1,2)+1 or j < i
    or (i < sigma and j > binomial(sigma+1,2)+1 - ((sigma+1-i)^2-sigma-i-1)/2))

- place: Conjecture on degrees
  arrays: [E]
  condition: degree <= min(sigma, j-i)

# Not the paper's: docs/theorem.md proves this bound, which implies the printed one.
- place: Sharp bound on j
  arrays: [E]
  condition: i <= j <= binomial(sigma+1,2)+1 - binomial(max(sigma+1-i,0),2)
