"""Estimate the size of a file of E or G, and the time and memory to compute or check it."""

from giftexchange.arrays.parts import CELL_OVERHEAD, Part, row_size
from giftexchange.maths import cells, growth

# The constants below are rough estimates. They decide what a cluster job asks for, which jobs are
# grouped, and when a run warns that it will be slow. `estimates.cluster` adds wide margins to
# what a job asks for. No measurement of them is recorded, and no test compares them with a job.
# `test_small_jobs_are_grouped_and_large_ones_are_not` bounds the time for E, but only loosely.

# For comparison, docs/performance.md computes and checks 4 GB of digits in 19 s on two cores.
_DIGITS_PER_SECOND = 100e6
# A digit of G takes about sigma^2 products. This many take as long as the other work on a digit.
_PRODUCTS_PER_DIGIT_TIME = 20

# The memory of a job, in bytes for each digit of its longest row of E or its longest term of G.
_BYTES_PER_ROW_DIGIT = 12
_BYTES_PER_TERM_DIGIT = 200
_BYTES_PER_TERM_DIGIT_AND_SIGMA = 4  # The moment system holds a few lists of about sigma numbers.
# The memory for each k up to (sigma + 1) n, for tables such as the reference's factorials.
_BYTES_PER_K = 500

# The size of one binomial in the moment system.
_BYTES_PER_NUMBER = 50  # For the object, apart from its digits.
_BITS_PER_BYTE = 8  # A binomial is taken to have sigma bits.


def digits(part: Part) -> float:
    """Estimate the size in digits, including the overhead of the cells."""

    def size_at(n: float) -> float:
        if part.array == "E":
            return row_size(part.sigma, n)
        return growth.g_digits(part.sigma, n) + CELL_OVERHEAD

    return growth.total(size_at, part.first, part.last)


def seconds(part: Part) -> float:
    if part.array == "E":
        return digits(part) / _DIGITS_PER_SECOND
    # G is computed from n = 0 on, wherever the part starts.
    if cells.is_row_sum_faster(part.sigma, part.last):
        return seconds(Part("E", part.sigma, 0, part.last))
    factor = 1 + part.sigma**2 / _PRODUCTS_PER_DIGIT_TIME
    return factor * digits(Part("G", part.sigma, 0, part.last)) / _DIGITS_PER_SECOND


def megabytes(part: Part) -> float:
    """Estimate the memory for a job's working values and tables."""
    longest = digits(Part(part.array, part.sigma, part.last, part.last))
    if part.array == "G":
        bytes_per_digit = _BYTES_PER_TERM_DIGIT + _BYTES_PER_TERM_DIGIT_AND_SIGMA * part.sigma
        working = bytes_per_digit * longest + table_bytes_for_g(part.sigma, part.last)
    else:
        working = _BYTES_PER_ROW_DIGIT * longest
    largest_k = (part.sigma + 1) * part.last
    return (working + _BYTES_PER_K * largest_k) / 1e6


def table_bytes_for_g(sigma: int, last_n: int) -> float:
    """Estimate the memory for the table that computing G needs: a row of E, or binomials."""
    if cells.is_row_sum_faster(sigma, last_n):
        return _BYTES_PER_ROW_DIGIT * row_size(sigma, last_n)
    binomials = sigma**2 / 2
    return binomials * (_BYTES_PER_NUMBER + sigma / _BITS_PER_BYTE)
