"""Word the reason why a comparison with the paper is not covered, and the setting that would help.

The report groups the comparisons by these sentences, so one cause must always get the same words.
"""

from giftexchange.arrays.reader import StoredArrays


def outside_grid(advice: str) -> str:
    return f"It is outside the grid. {advice}"


def lacks_sigma(sigma: int) -> str:
    return outside_grid(f'Include {sigma} in "sigma".')


def lacks_rows(stored: StoredArrays, array: str, sigma: int, n: int) -> str:
    """Say how to get the values of `array`, "E" or "G", up to n. Return "" if they are stored."""
    if stored.last(array, sigma) >= n:
        return ""
    if sigma not in stored.sigmas:
        return lacks_sigma(sigma)
    n_max = stored.last("G", sigma)
    too_low = []
    if array == "E" and stored.last("E", sigma) < n_max:
        too_low.append('"triangle_n_max"')
    if n_max < n:
        too_low.append('"n_max"')
    return outside_grid(f"Raise {' and '.join(too_low)} to at least {n}.")


def lacks_formula(stored: StoredArrays, array: str, sigma: int) -> str:
    """Say how to get the formulas of `array`, "E" or "G", which the run has not derived."""
    if sigma not in stored.sigmas:
        return lacks_sigma(sigma)
    setting = f"{array.lower()}_recurrence_sigma_max"
    return f'It needs a formula that is not derived. Raise "{setting}" to at least {sigma}.'
