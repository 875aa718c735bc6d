"""Estimate the work of the reference. Like the reference, this imports none of the fast code."""


def estimated_work(letter: str, sigma: int, *place: int) -> int:
    """Estimate the work to compute one value. A small value takes about 10,000 units.

    The estimate is generous, so that a search with a budget stays quick on any line or table.
    """
    work = 10_000 + 30 * sigma**2  # For the call, and the generating function of one block.
    if letter == "E":
        n, k = place
        is_in_triangle = n <= k <= (sigma + 1) * n
        return work + 100 * k if is_in_triangle else work
    if letter == "B":
        (k,) = place
        return work + 10 * k**2
    degree = (sigma + 1) * sum(place)  # G and P expand a polynomial of about this degree.
    return work + degree**2
