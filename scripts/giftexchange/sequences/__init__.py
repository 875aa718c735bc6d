"""Define each integer sequence in terms of the arrays, and read its terms from stored values.

Four ideas build on each other:

- A count (counts/) is a function that sequences come from: E, G, B or P.
- A cut (cuts.py) is the values of one count along a line or over a triangle. Cuts are what the
  pipeline computes and stores.
- A reading (readings/) is a way to take a sequence from a count. It chooses the cut, and the order
  in which the cut's values are read.
- An entry (entry.py) is one named sequence: a reading, an offset, and modifiers such as
  `partial_sums`.

For example, take the running totals of G_sigma(2) for sigma = 0, 1, 2, ... The count is G, the
reading is "G column", and the cut has the keys (sigma, n) = (0, 2), (1, 2), (2, 2), ...

>>> from giftexchange.sequences.fields import build
>>> entry = build("totals", {"reading": "G column", "n": "2", "partial_sums": True})
>>> cut = entry.reading.cut
>>> cut.count.letter, cut.key(1, 0)
('G', (1, 2))
>>> values = [[str(cut.count.value(*key)) for key in cut.group(i)] for i in range(4)]
>>> values
[['1'], ['7'], ['31'], ['121']]

A run would store these values as Parquet. The entry reads them and applies its modifier:

>>> list(entry.read(lambda cut, first: iter(values[first:])))
['1', '8', '39', '160']
"""
