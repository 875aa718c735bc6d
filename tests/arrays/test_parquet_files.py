"""The Parquet files: their format, the loader, and the check of every stored value."""

import resource
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from giftexchange import E, G, load, progress
from giftexchange.arrays import parquet, parts
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.arrays import stored_cuts, stored_values
from giftexchange.errors import UserError
from giftexchange.maths import moments
from support import ROOT, change_digit, write


def wrong_places(checks):
    return [check.place for check in checks if check.status == "disagrees"]


def test_pandas_alone_reads_the_arrays(plan):
    frame = pd.read_parquet("results/arrays/E")
    assert list(frame.columns) == ["sigma", "n", "k", "value"]
    keys = [(s, n, k) for s in range(5) for n in range(41) for k in range(n, (s + 1) * n + 1)]
    assert list(zip(frame.sigma, frame.n, frame.k, strict=True)) == keys
    assert frame.value.iloc[-1] == str(E(4, 40, 200))
    assert frame.attrs["format_version"] == 1


def test_the_loader_gives_exact_integers_of_any_length(folder):
    write(Part("G", 2, 0, 1500))
    write(Part("G", 1, 0, 3))
    frame = load("G")
    assert frame.value.iloc[-1] == G(2, 1500) > 10**4300
    assert all(isinstance(value, int) for value in frame.value)
    assert {type(value) for value in frame.value if value < 10**4300} == {int}
    assert load("G", sigma=2, n_max=3).value.sum() == 1 + 3 + 31 + 842
    with pytest.raises(UserError, match="nothing is stored"):
        load("E")


def test_files_of_format_version_1_open():
    results = ROOT / "tests/data/format-1"
    e, g = load("E", results), load("G", results)
    assert (len(e), len(g)) == (36, 6)
    assert all(E(*row[:3]) == row.value for row in e.itertuples(index=False))
    assert all(G(*row[:2]) == row.value for row in g.itertuples(index=False))


@pytest.mark.parametrize("array", "EG")
@pytest.mark.parametrize("sigma", [2, 40])
def test_the_division_into_files_changes_neither_the_values_nor_the_comparisons(
    folder, array, sigma
):
    def read_and_check(*files):
        write(*files)
        stored = StoredArrays((file.path for file in files), {array: 17})
        values = stored.e_rows(sigma, 2) if array == "E" else stored.g_values(sigma, 2)
        return list(values), stored_values.check_rows(Part(array, sigma, 0, 17), stored)

    expected = read_and_check(Part(array, sigma, 0, 17))
    assert {check.status for check in expected[1]} == {"agrees"}
    ranges = [(0, 0), (1, 9), (10, 33), (34, 35)]
    assert read_and_check(*(Part(array, sigma, *rows) for rows in ranges)) == expected


def test_a_few_values_of_g_for_a_large_sigma_need_no_moment_system(folder, monkeypatch):
    monkeypatch.delattr(moments, "stepper")
    write(Part("G", 1000, 0, 0), Part("G", 1000, 1, 2))
    assert load("G").value.tolist() == [1, 1001, G(1000, 2)]


def test_a_cut_is_computed_again_only_if_the_settings_need_more_of_it(plan):
    stored = plan.cuts["G_i_2"]
    for last, max_digits, is_needed in [(20, 1000, 0), (5, 1000, 0), (21, 1000, 1), (99, 5, 0)]:
        limited = replace(stored, last=last, max_digits=max_digits)
        assert limited.must_be_computed() == is_needed
        assert is_needed or list(limited.read(0)) == list(limited.values())


def test_ranges_are_kept_and_read_as_one_triangle(folder, monkeypatch):
    monkeypatch.setattr(parts, "RANGE_DIGITS", 20_000)
    monkeypatch.setattr(parquet, "_ROW_GROUP_DIGITS", 3_000)
    ranges = parts.row_ranges(2, 30)
    assert len(ranges) > 2
    assert parts.row_ranges(2, 60)[: len(ranges) - 1] == ranges[:-1]
    write(ranges[0], *ranges[2:], ranges[1])
    rows = StoredArrays(part.path for part in ranges).e_rows(2, 7)
    assert list(rows) == [[str(E(2, n, k)) for k in range(n, 3 * n + 1)] for n in range(7, 31)]


@pytest.mark.parametrize(("row", "position"), [(0, 0), (17, 0), (30, -1), (-1, 25)])
@pytest.mark.parametrize("array", "EG")
def test_one_changed_digit_fails(stored, array, row, position):
    part = Part(array, 2, 0, 40)
    assert not wrong_places(stored_values.check_rows(part, stored))
    change_digit(part.path, row, position)
    key = pd.read_parquet(part.path).iloc[row].tolist()[1:-1]
    cell = f"{array}_2({','.join(map(str, key))})"
    assert wrong_places(stored_values.check_rows(part, stored))[:2] == [cell, str(part.path)]


def test_e_checks_g(stored):
    change_digit(Part("G", 2, 0, 40).path, 20)
    checks = stored_values.check_rows(Part("E", 2, 0, 40), stored)
    assert wrong_places(checks) == ["Row sums of E_2, n = 0..40"]


def test_a_changed_or_shortened_cut_fails(plan):
    for cut in plan.cuts.values():
        assert not wrong_places(stored_cuts.check_cut(cut))
        assert wrong_places(stored_cuts.check_cut(replace(cut, last=cut.last + 1)))
        change_digit(cut.cut.path, -2)
        assert wrong_places(stored_cuts.check_cut(cut))


def test_a_leading_zero_fails(stored):
    part = Part("G", 2, 0, 40)
    rewrite(lambda frame: frame.assign(value=frame.value.replace("31", "031")))(part.path)
    assert wrong_places(stored_values.check_rows(part, stored))[0] == "G_2(2)"


def flip_a_byte(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


def rewrite(change):
    return lambda path: change(pd.read_parquet(path)).to_parquet(path, index=False)


def from_the_future(frame):
    frame.attrs["format_version"] = 2
    return frame


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-50]), "truncated"),
        (lambda path: path.write_bytes(b""), "truncated"),
        (flip_a_byte, "damaged"),
        (rewrite(lambda _: pd.DataFrame({"a": [1]})), "not an array file"),
        (rewrite(lambda frame: frame.drop(index=5)), "not in place"),
        (rewrite(lambda frame: frame.assign(k=frame.k + (frame.index == 9))), "not in place"),
        (rewrite(lambda frame: frame.iloc[[*range(len(frame)), 0]]), "more cells"),
        (rewrite(lambda frame: frame.assign(value="1e5")), "not a string of digits"),
        (rewrite(lambda frame: frame.assign(value="-1")), "not a string of digits"),
        (rewrite(lambda frame: frame.assign(value=1)), "not a string of digits"),
        (rewrite(lambda frame: frame.iloc[:-1]), "not in place"),
        (rewrite(from_the_future), "Upgrade"),
    ],
)
def test_a_damaged_file_is_named_with_the_cure(stored, damage, message):
    part = Part("E", 2, 0, 40)
    damage(part.path)
    with pytest.raises(UserError, match=f"^{part.path}: .*{message}"):
        list(stored.e_rows(2))
    assert wrong_places(stored_values.check_rows(part, stored)) == [str(part.path)]


def test_a_failed_write_leaves_nothing(folder):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, limits[1]))
    try:
        with pytest.raises(UserError, match="could not be written"):
            write(Part("E", 2, 0, 100))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not list(Path("results/arrays/E").iterdir())


def test_long_jobs_show_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_SECONDS", 0)
    assert list(progress.with_progress("ab", "computing", 2)) == ["a", "b"]
    assert capsys.readouterr().err.endswith("computing: 2 of 2\n")
