# Numbers in the text of Applegate and Sloane, The Gift Exchange Problem (1 July 2009), exactly as
# printed. Misprints stay here; errata.yaml corrects them.

# The game with sigma = 1 and three guests: Section 1, the proof of Theorem 1, and Table 1.
example:
  scenarios: 42
  in_order:
    - {actions: "A1, B2, C3", gifts: "123", k: 2, partition: "1, 2"}
    - {actions: "A1, B2, C1, A3", gifts: "1213", k: 3, partition: "13, 2"}
    - {actions: "A1, B2, C1, A2, B3", gifts: "12123", k: 4, partition: "13, 24"}
    - {actions: "A1, B2, C2, B3", gifts: "1223", k: 3, partition: "1, 23"}
    - {actions: "A1, B2, C2, B1, A3", gifts: "12213", k: 4, partition: "14, 23"}
    - {actions: "A1, B1, A2, C3", gifts: "1123", k: 3, partition: "12, 3"}
    - {actions: "A1, B1, A2, C2, A3", gifts: "11223", k: 4, partition: "12, 34"}

# G(0), G(1), ... wherever the text quotes them.
quoted_g:
  - {place: Section 1, sigma: 1, values: [1, 2, 7, 37, 266]}
  - {place: Theorem 3(iii), sigma: 1, values: [1, 2]}
  - {place: Proof of Theorem 3(iv), sigma: 1, values: [1, 2, 7, 37, 266]}
  - {place: Theorem 6(ii), sigma: 2, values: [1, 3, 31, 18252]}
  - {place: After equation (36), sigma: 2, values: [1, 3, 31]}

# Table 2: the depth of the recurrences for sigma = 0, 1, ...
depths: [1, 2, 4, 7, 11, 16]

# c_1 to c_6 of the asymptotic series of G_1, from the appendix of Apagodu, Applegate, Sloane and
# Zeilberger, Analysis of the Gift Exchange Problem (2017).
sequel_series: ["-1/4", "-3/32", "-1/384", "361/6144", "12799/122880", "377221/2949120"]
