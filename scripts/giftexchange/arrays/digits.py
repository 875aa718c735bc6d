"""Build and inspect blocks, which are Arrow arrays of decimal strings.

Where a function uses the kernel, the kernel reads the Arrow buffers directly. The Python fallback
in the same function defines the result that the kernel must give.
"""

from array import array
from collections.abc import Iterable
from decimal import Decimal
from itertools import accumulate
from typing import Any

from giftexchange import kernel
from giftexchange.arrays.arrow import pa
from giftexchange.maths import modular
from giftexchange.maths.exact import unrounded

_OFFSET_BYTES = 8


def from_buffers(offsets: Any, text: bytes) -> pa.Array:
    """Wrap two buffers as an Arrow array of strings, without copying them.

    `text` is all the strings joined together. `offsets` holds 64-bit integers: the position where
    each string starts, and then the position where the last one ends.
    """
    offset_buffer = pa.py_buffer(offsets)
    count = offset_buffer.size // _OFFSET_BYTES - 1
    buffers = [None, offset_buffer, pa.py_buffer(text)]  # The first would mark missing values.
    return pa.Array.from_buffers(pa.large_string(), count, buffers)


def block(values: Iterable[str]) -> pa.Array:
    """Build an Arrow array from Python strings.

    This avoids `pa.array`, which imports pandas. That import takes longer than most jobs do.

    >>> block(["12", "3"]).to_pylist()
    ['12', '3']
    """
    texts = [value.encode(errors="replace") for value in values]
    return from_buffers(array("q", accumulate(map(len, texts), initial=0)), b"".join(texts))


def _buffers(values: pa.Array) -> tuple[Any, Any]:
    """Return the offsets and the text of a block, in the form that `from_buffers` takes."""
    _, offsets, text = values.buffers()
    own_offsets = offsets.slice(_OFFSET_BYTES * values.offset, _OFFSET_BYTES * (len(values) + 1))
    return own_offsets, text or b""


def are_digits(values: pa.Array) -> bool:
    """Return whether every value is a non-empty string of the digits 0 to 9."""
    if kernel.native:
        return bool(kernel.native.valid(*_buffers(values)))
    return all(value.encode().isdigit() for value in values.to_pylist())


def leading_zero_positions(values: pa.Array) -> list[int]:
    """Return the indices of the values that start with 0."""
    offsets, text = (memoryview(buffer).cast("B") for buffer in _buffers(values))
    starts = offsets.cast("q")[:-1]  # Read the bytes as 64-bit integers.
    return [i for i, start in enumerate(starts) if text[start] == ord("0")]


def residues_and_total(values: pa.Array) -> tuple[list[int], str]:
    """Return each value modulo the prime 2^61 - 1, and the exact sum as a decimal string."""
    if kernel.native:
        residues, total = kernel.native.residues_and_total(*_buffers(values))
        return residues, total
    numbers = list(map(Decimal, values.to_pylist()))
    with unrounded():
        return list(map(modular.residue, numbers)), str(sum(numbers, Decimal()))
