"""Write and read the Parquet files of the arrays. Only this module knows their format.

The key columns (such as sigma, n and k) are int64, and `value` is the exact decimal string. Cells
are written and read in Parquet row groups of a few megabytes, so a whole file need not fit in
memory.

Values are handled in four kinds of chunk:

- A *group* has a meaning, such as one row of E. `read` yields groups.
- A *block* is as many values as the computation hands over at once. `write` takes blocks.
- A *row group* is Parquet's unit of storage.
- A *batch* is a piece of a row group, as pyarrow returns it.
"""

import json
import re
from array import array
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any, Protocol

from giftexchange import files
from giftexchange.arrays import digits
from giftexchange.arrays.arrow import pa, pq
from giftexchange.arrays.parts import CELL_OVERHEAD, Keys, Part
from giftexchange.errors import UserError

FORMAT_VERSION = 1

_METADATA_KEY = b"PANDAS_ATTRS"  # pandas reads this into `frame.attrs`, and saves it again.
_ROW_GROUP_DIGITS = 2_000_000
_SIGNED = re.compile(r"-?[0-9]+")


class ArrayFile(Protocol):
    """A description of one Parquet file: a `Part` of the grid, or a cut.

    `columns` names the key columns, and `groups()` yields the keys of the cells in file order, one
    group (such as a row of E) at a time. Unlike a part, a cut's file may end after any group, and
    may hold negative values.
    """

    @property
    def path(self) -> Path: ...
    @property
    def columns(self) -> tuple[str, ...]: ...
    def groups(self) -> Iterator[Keys]: ...


def write(table: ArrayFile, blocks: Iterable[pa.Array], path: Path | None = None) -> None:
    """Write the values in `blocks`, with the table's keys, to `path` or else to `table.path`.

    The write is atomic, so a failure never leaves a partial file.
    """
    stamp = {"format": "giftexchange", "format_version": FORMAT_VERSION}
    schema = pa.schema(
        [*((name, pa.int64()) for name in table.columns), ("value", pa.large_string())],
        metadata={_METADATA_KEY: json.dumps(stamp)},
    )
    with (
        files.atomic_write(path or table.path) as scratch,
        pq.ParquetWriter(
            scratch,
            schema,
            compression="zstd",
            use_dictionary=False,
            write_statistics=list(table.columns),
            write_page_checksum=True,
        ) as writer,
    ):
        keys = _key_streams(table)
        for values in _row_groups(blocks):
            columns = [*_key_columns(keys, len(values)), values]
            writer.write_table(pa.Table.from_arrays(columns, schema=schema))


def _row_groups(blocks: Iterable[pa.Array]) -> Iterator[pa.ChunkedArray]:
    """Join small blocks and split large ones into row groups of similar size, without copying."""
    gathered, size = [], 0.0
    for block in blocks:
        cell_size = block.nbytes / len(block) + CELL_OVERHEAD
        step = 1 + int(_ROW_GROUP_DIGITS / cell_size)
        for start in range(0, len(block), step):
            gathered.append(block.slice(start, step))
            size += cell_size * len(gathered[-1])
            if size >= _ROW_GROUP_DIGITS:
                yield pa.chunked_array(gathered)
                gathered, size = [], 0
    if gathered:
        yield pa.chunked_array(gathered)


def _key_streams(table: ArrayFile, skipped_cells: int = 0) -> list[Iterator[int]]:
    """Return an iterator over the expected keys of each column, after the `skipped_cells`."""

    def column(index: int) -> Iterator[int]:
        return chain.from_iterable(keys[index] for keys in table.groups())

    return [islice(column(index), skipped_cells, None) for index in range(len(table.columns))]


def _key_columns(streams: list[Iterator[int]], count: int) -> list[pa.Array]:
    """Take the next `count` keys from each stream, as Arrow arrays.

    This avoids `pa.array`, which imports pandas. An int64 has 8 bytes.
    """
    buffers = [pa.py_buffer(array("q", list(islice(stream, count)))) for stream in streams]
    return [pa.Array.from_buffers(pa.int64(), b.size // 8, [None, b]) for b in buffers]


def read(table: ArrayFile, skipped_groups: int = 0) -> Iterator[pa.Array]:
    """Yield the table's values one group at a time, omitting the first `skipped_groups`.

    The file is read lazily. Raise `UserError` if it is damaged or its keys are not the expected
    ones.
    """
    group_sizes = (len(keys[0]) for keys in table.groups())
    skipped_cells = sum(islice(group_sizes, skipped_groups))  # This also advances `group_sizes`.
    with _opened(table.path, table.columns) as file:
        batches = _validated_batches(table, file, skipped_cells)
        leftover = digits.block([])
        for size in group_sizes:
            group, leftover = _take(size, leftover, batches)
            if len(group) == 0 and _is_cut(table):
                return  # The file of a cut may end after any group.
            if len(group) < size:
                raise _damaged(table.path, "its last cells are not in place")
            yield group
        next(batches, None)  # This raises an error if the file has further cells.


def read_rows(file: Part, rows: Part) -> Iterator[pa.Array]:
    """Yield some of the rows of a file of E or G, without reading the later ones."""
    groups = read(file, rows.first - file.first)
    # Reading to the very end also validates that the file has no further cells.
    return groups if rows.last == file.last else islice(groups, rows.last - rows.first + 1)


def cell_count(table: ArrayFile) -> int:
    """Return how many values a file has, without reading them."""
    with _opened(table.path, table.columns) as file:
        return int(file.metadata.num_rows)


def values_from_the_end(table: ArrayFile) -> Iterator[list[str]]:
    """Yield a file's values one row group at a time, starting with the last row group."""
    with _opened(table.path, table.columns) as file:
        for index in reversed(range(file.num_row_groups)):
            for batch in _batches(file, index, signed=_is_cut(table)):
                yield batch["value"].to_pylist()


def _is_cut(table: ArrayFile) -> bool:
    return not isinstance(table, Part)


def _take(size: int, leftover: pa.Array, batches: Iterator[pa.Array]) -> tuple[pa.Array, pa.Array]:
    """Take `size` values from `leftover` and then from `batches`, or fewer if those run out.

    Return the values, and the unused rest of the last batch.
    """
    pieces = []
    lacking = size
    while len(leftover) < lacking:
        batch = next(batches, None)
        if batch is None:
            break
        pieces.append(leftover)
        lacking -= len(leftover)
        leftover = batch
    last_piece = leftover[:lacking]
    values = pa.concat_arrays([*pieces, last_piece]) if pieces else last_piece
    return values, leftover[lacking:]


def _validated_batches(table: ArrayFile, file: pq.ParquetFile, skip: int) -> Iterator[pa.Array]:
    """Yield the values in batches, from cell number `skip` on, after validating their keys."""
    keys = _key_streams(table, skip)
    for index in range(file.num_row_groups):
        size = file.metadata.row_group(index).num_rows
        if skip < size:
            for batch in _batches(file, index, skip, signed=_is_cut(table)):
                expected = _key_columns(keys, len(batch))
                if len(expected[0]) < len(batch):
                    raise _damaged(table.path, "it has more cells than its name says")
                if batch.columns[:-1] != expected:
                    first = f"{table.columns} = {tuple(column[0].as_py() for column in expected)}"
                    raise _damaged(table.path, f"some cells from {first} on are not in place")
                yield batch.columns[-1]
        skip = max(0, skip - size)


def select(
    path: Path, columns: tuple[str, ...], wanted: Mapping[str, Collection[int]]
) -> list[tuple[Any, ...]]:
    """Return the cells whose keys are among the `wanted` ones, as tuples of the keys and the value.

    `wanted` maps a column's name to its allowed keys. Unlike `read`, this uses the keys that are
    stored in the file, so the file's name does not matter. pyarrow's `filters` could do the same,
    but they are slower for a small selection.
    """
    limits = [(columns.index(name), allowed) for name, allowed in wanted.items()]
    cells = []
    with _opened(path, columns) as file:
        for index in range(file.num_row_groups):
            if not _may_hold_wanted_cells(file.metadata.row_group(index), limits):
                continue
            for batch in _batches(file, index):
                for cell in zip(*batch.to_pydict().values(), strict=True):
                    if all(cell[column] in allowed for column, allowed in limits):
                        cells.append(cell)
    return cells


def _may_hold_wanted_cells(
    row_group: pq.RowGroupMetaData, limits: list[tuple[int, Collection[int]]]
) -> bool:
    """Return False if a row group's smallest and largest keys rule out every wanted cell.

    `limits` pairs the number of a column with its allowed keys.
    """
    for column, allowed in limits:
        statistics = row_group.column(column).statistics
        if statistics is None:
            continue
        keys = range(statistics.min, statistics.max + 1)
        if not any(key in allowed for key in keys):
            return False
    return True


def sigmas(path: Path, columns: tuple[str, ...]) -> list[int]:
    """Return the values of sigma that are stored in a file, without reading the other columns."""
    with _opened(path, columns) as file:
        return list(file.read(["sigma"])["sigma"].unique().to_pylist())


def _batches(
    file: pq.ParquetFile, index: int, skip: int = 0, *, signed: bool = False
) -> Iterator[pa.RecordBatch]:
    """Yield row group `index` in batches, from its cell number `skip` on, validating the values.

    Each value must be a string of digits. With `signed`, it may also start with a minus sign.
    """
    for batch in file.read_row_group(index, use_threads=False).slice(skip).to_batches():
        values = batch["value"]
        if values.type == pa.string():  # Another program may have saved the file this way.
            values = values.cast(pa.large_string())
        is_text = values.type == pa.large_string() and not any(c.null_count for c in batch.columns)
        if not is_text or not _are_integers(values, signed=signed):
            raise pa.ArrowInvalid("a value is not a string of digits")
        yield batch.set_column(batch.num_columns - 1, "value", values)


def _are_integers(values: pa.Array, *, signed: bool) -> bool:
    """Return whether each string is digits, after a minus sign if `signed` allows one."""
    if digits.are_digits(values):  # This test is much faster than the next.
        return True
    return signed and all(_SIGNED.fullmatch(value) for value in values.tolist())


@contextmanager
def _opened(path: Path, columns: tuple[str, ...]) -> Iterator[pq.ParquetFile]:
    """Open an array file and validate its format. Turn any read error into a `UserError`."""
    try:
        with pq.ParquetFile(path, page_checksum_verification=True, pre_buffer=False) as file:
            _check_format(path, file.schema_arrow, columns)
            yield file
    except (pa.ArrowException, OSError, UnicodeDecodeError, json.JSONDecodeError) as error:
        cause = str(error).partition("\n")[0].partition(". ")[0]
        raise _damaged(path, f"it is truncated or damaged ({cause})") from None


def _check_format(path: Path, schema: pa.Schema, columns: tuple[str, ...]) -> None:
    stamp = json.loads((schema.metadata or {}).get(_METADATA_KEY, "{}"))
    if stamp.get("format") != "giftexchange" or schema.names != [*columns, "value"]:
        raise _damaged(path, "this is not an array file of giftexchange")
    if stamp.get("format_version") != FORMAT_VERSION:
        raise UserError(
            f"{path}: it has format version {stamp.get('format_version')}, and this release reads "
            f"version {FORMAT_VERSION}. Upgrade giftexchange."
        )


def _damaged(path: Path, cause: str) -> UserError:
    return UserError(f"{path}: {cause}. Move or delete the file, then run again to recompute it.")
