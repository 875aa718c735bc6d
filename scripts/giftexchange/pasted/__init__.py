"""Parse, and prove or refute, the recurrences that a user pastes under the key `formulas`.

One pasted line goes through these modules:

    clauses       removes its label and its author's signature, and splits the English into clauses
    equations     parses the equation in one clause
    parsing       puts those two together, and works out for which n each recurrence is claimed
    verdicts      finds the range in which one recurrence holds, or its first counterexample
    comparisons   reports the verdicts on the whole line as one comparison of the check

The proofs themselves are in `maths.deciding`.
"""
