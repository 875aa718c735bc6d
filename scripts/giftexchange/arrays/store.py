"""The Parquet format of the arrays. No other module knows it.

The key columns are int64, and `value` is the exact decimal string. Cells stream in and out in
row groups of a few megabytes.
"""

import json
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from giftexchange import files
from giftexchange.arrays.parts import CELL_OVERHEAD, Cut, Part
from giftexchange.errors import UserError

FORMAT_VERSION = 1

_METADATA_KEY = b"PANDAS_ATTRS"  # pandas shows this as `frame.attrs`, and writes it back.
_ROW_GROUP_DIGITS = 2_000_000
_BATCH_CELLS = 100


def write(table: Part | Cut, groups: Iterable[Iterable[str]], path: Path) -> None:
    """Write the table's groups of values to `path`, whole or not at all."""
    stamp = {"format": "giftexchange", "format_version": FORMAT_VERSION}
    schema = pa.schema(
        [*((name, pa.int64()) for name in table.columns), ("value", pa.large_string())],
        metadata={_METADATA_KEY: json.dumps(stamp)},
    )
    with (
        files.replacing(path) as scratch,
        pq.ParquetWriter(
            scratch,
            schema,
            compression="zstd",
            use_dictionary=False,
            write_statistics=list(table.columns),
            write_page_checksum=True,
        ) as writer,
    ):
        keys = chain.from_iterable(table.groups())
        for strings in _row_groups(chain.from_iterable(groups)):
            columns = [*map(_integers, zip(*islice(keys, len(strings)), strict=True)), strings]
            writer.write_batch(pa.RecordBatch.from_arrays(columns, schema=schema))


# These two fill buffers themselves, because `pa.array` imports pandas, which outlasts most jobs.
def _row_groups(values: Iterator[str]) -> Iterator[pa.Array]:
    """Copy each value away as it comes, while it is still in the processor's cache."""
    while True:
        digits, offsets = bytearray(), array("q", [0])
        for value in values:
            digits += value.encode("ascii")
            offsets.append(len(digits))
            if len(digits) + CELL_OVERHEAD * len(offsets) >= _ROW_GROUP_DIGITS:
                break
        if not digits:
            return
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(digits)]
        yield pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, buffers)


def _integers(numbers: Sequence[int]) -> pa.Array:
    buffers = [None, pa.py_buffer(array("q", numbers))]
    return pa.Array.from_buffers(pa.int64(), len(numbers), buffers)


def read(table: Part | Cut, path: Path, skip: int = 0) -> Iterator[list[str]]:
    """Yield the table's groups of values, less the first `skip`, reading only what is consumed."""
    groups = table.groups()
    skipped = sum(map(len, islice(groups, skip)))
    with _opened(path, table.columns) as file:
        cells = _cells(file, range(file.num_row_groups), skipped)
        for keys in groups:
            group = list(islice(cells, len(keys)))
            if not group and isinstance(table, Cut):
                return
            if [cell[:-1] for cell in group] != keys:
                raise _damaged(path, f"the cells from {table.columns} = {keys[0]} are not in place")
            yield [cell[-1] for cell in group]
        if next(cells, None):
            raise _damaged(path, "it has more cells than its name says")


def select(path: Path, columns: tuple[str, ...], wanted: dict[str, range]) -> list[tuple[Any, ...]]:
    """Return the cells whose keys lie in the wanted ranges, whatever the file is called."""
    limits = [(columns.index(name), span) for name, span in wanted.items()]
    with _opened(path, columns) as file:

        def may_hold(row_group: int, column: int, span: range) -> bool:
            known = file.metadata.row_group(row_group).column(column).statistics
            return known is None or (known.min < span.stop and known.max >= span.start)

        row_groups = [
            index
            for index in range(file.num_row_groups)
            if all(may_hold(index, column, span) for column, span in limits)
        ]
        return [
            cell
            for cell in _cells(file, row_groups)
            if all(cell[column] in span for column, span in limits)
        ]


def _cells(file: pq.ParquetFile, row_groups: Iterable[int], skip: int = 0) -> Iterator[Any]:
    for index in row_groups:
        size = file.metadata.row_group(index).num_rows
        if skip < size:
            row_group = file.read_row_group(index, use_threads=False).slice(skip)
            for batch in row_group.to_batches(_BATCH_CELLS):
                columns = batch.to_pydict()
                has_null = any(column.null_count for column in batch.columns)
                if has_null or not all(map(_is_digits, columns["value"])):
                    raise pa.ArrowInvalid("a value is not a string of digits")
                yield from zip(*columns.values(), strict=True)
        skip = max(0, skip - size)


def _is_digits(value: object) -> bool:
    return isinstance(value, str) and value.encode().isdigit()


@contextmanager
def _opened(path: Path, columns: tuple[str, ...]) -> Iterator[pq.ParquetFile]:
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
