"""Build and check one grid or long table, which is either the user's own or built in.

A table computes its own values, because its window may lie far outside the stored arrays.
"""

from giftexchange.check import read_back
from giftexchange.check.read_back import grid_tables as grid_checks
from giftexchange.check.read_back import long_tables as long_checks
from giftexchange.config.tables import Table
from giftexchange.latex import grid_tables, long_tables
from giftexchange.products import CheckedTexts


def build(table: Table) -> CheckedTexts:
    """Return the text of a table, with the comparison of that text against the reference."""
    if table.layout == "long":
        text = long_tables.text(table)
        check = read_back.check_file(table.path, lambda: long_checks.check(text, table))
    else:
        text = grid_tables.text(table)
        check = read_back.check_file(table.path, lambda: grid_checks.check(text, table))
    return CheckedTexts({table.path: text}, [check])
