"""The sequences of the family: what is counted, how it is read, and under which name."""
