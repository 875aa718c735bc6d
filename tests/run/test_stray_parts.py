"""No array keeps a gap or a duplicate after a run that works on its sigma. These start no run."""

import pytest

from giftexchange import layout
from giftexchange.arrays import parts, stored_parts
from giftexchange.arrays.parts import Part
from giftexchange.run import stray_parts
from support import change_digit, write

G = Part("G", 1, 0, 20)


def e_parts(ranges, sigma=1):
    return [Part("E", sigma, *map(int, each.split("-"))) for each in ranges.split()]


@pytest.mark.parametrize(
    ("stored", "last", "chosen"),
    [
        ("", 20, "0-9 10-16 17-20"),
        ("0-30", 3, "0-30"),
        ("0-3 4-4 5-30", 30, "0-3 4-4 5-30"),
        ("0-3", 12, "0-3 4-9 10-12"),
        ("0-3 7-9 12-30", 12, "0-3 4-6 7-9 10-11 12-30"),
        ("0-3 7-9", 5, "0-3 4-5"),
        ("0-3 7-9", 6, "0-3 4-6 7-9"),
        ("0-3 0-5 4-9", 2, "0-3 4-9"),
        ("0-5 3-9 9-2", 7, "0-5 6-7"),
    ],
)
def test_any_stored_division_is_continued(monkeypatch, stored, last, chosen):
    monkeypatch.setattr(parts, "RANGE_DIGITS", 2500)
    assert stored_parts.unbroken_parts("E", 1, last, e_parts(stored)) == e_parts(chosen)


@pytest.mark.parametrize(
    ("stored", "used", "left", "set_aside"),
    [
        ("0-14 15-16", "0-14", "0-14 15-16", ""),
        ("0-2 15-16", "0-2", "0-2", "15-16"),
        ("15-16", "0-14", "15-16", ""),
        ("0-2 0-14 15-16", "0-14", "0-14 15-16", ""),
        ("0-2 3-14 1-5", "0-2", "0-2 3-14", ""),
        ("0-5 3-9", "0-5", "0-5", "3-9"),
        # A run that needs only G leaves a whole E alone, and repairs a broken one.
        ("0-14 15-16", "", "0-14 15-16", ""),
        ("0-2 0-14", "", "0-14", ""),
        ("15-16", "", "", "15-16"),
    ],
)
def test_what_is_left_of_a_triangle(folder, stored, used, left, set_aside):
    others = e_parts("0-3 7-9", sigma=2)
    write(G, *e_parts(stored), *others)
    stray_parts.remove([part.path for part in [G, *e_parts(used)]])
    remaining = sorted(layout.ARRAYS.glob("*/*"))
    assert remaining == sorted(part.path for part in [G, *e_parts(left), *others])
    assert [Part.named(path) for path in layout.SET_ASIDE.glob("*/*/*")] == e_parts(set_aside)


@pytest.mark.parametrize("damaged", e_parts("0-2 0-14"), ids=str)
def test_a_duplicate_is_deleted_only_if_its_values_are_the_same(folder, damaged):
    write(*e_parts("0-2 0-14"))
    change_digit(damaged.path, 3)
    stray_parts.remove([G.path])
    assert [Part.named(path) for path in layout.SET_ASIDE.glob("*/*/*")] == e_parts("0-2")
