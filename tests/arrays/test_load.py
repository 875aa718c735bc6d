"""The arguments of `load`, and what it says about values that are not stored."""

import warnings
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq
import pytest

from giftexchange import load
from giftexchange.arrays.parts import Part
from support import change_digit, write


@pytest.fixture(autouse=True)
def small_arrays(folder):
    write(*(Part("G", sigma, 0, 9) for sigma in (0, 1, 2, 5)), Part("G", 7, 0, 4))
    write(Part("E", 2, 0, 3), Part("E", 2, 6, 7))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


@pytest.mark.parametrize(
    ("sigma", "loaded"),
    [
        (None, [0, 1, 2, 5, 7]),
        (np.int64(2), [2]),
        ([5, 1, 5], [1, 5]),
        (np.array([1, 2]), [1, 2]),
        (range(3), [0, 1, 2]),
        (range(7, 4, -2), [5, 7]),
        ("1..2", [1, 2]),
        ("2", [2]),
        ("5, 0..1", [0, 1, 5]),
        ("[1, 2]", [1, 2]),
        (" [0..1, '5']", [0, 1, 5]),
        (["0..2", 7], [0, 1, 2, 7]),
        ([], []),
    ],
)
def test_stored_sigmas_load_without_a_warning(sigma, loaded):
    assert load("G", sigma=sigma).sigma.unique().tolist() == loaded
    assert len(load("G", sigma=sigma, n_max=4)) == 5 * len(loaded)


@pytest.mark.parametrize(
    ("array", "arguments", "rows", "message"),
    [
        ("G", {"sigma": 12}, 0, r'only sigma = 0..2, 5, 7, .* lacks sigma = 12\. .*"sigma"'),
        ("G", {"sigma": range(2, 6)}, 20, r"lacks sigma = 3..4\."),
        ("G", {"sigma": range(7, 10**30)}, 5, r"lacks sigma = 8..27 and others"),
        ("G", {"n_max": 5}, 29, r'lacks n = 5 for sigma = 7, .* setting "n_max" at 5 '),
        ("G", {"n_max": 10**30}, 45, r"n = 10..10+ for sigma = 0..2, 5 and n = 5..10+ for sigma"),
        ("E", {"n_max": 6}, 29, r'lacks n = 4..5 for sigma = 2, .*"triangle_n_max" and "n_max"'),
        ("E", {}, 44, r'lacks n = 4..5 for sigma = 2, .*target "arrays" .* at 7 or more'),
        ("E", {"sigma": 2}, 44, r"lacks n = 4..5 for sigma = 2,"),
    ],
)
def test_a_warning_names_what_is_stored_and_the_setting(array, arguments, rows, message):
    with pytest.warns(UserWarning, match=message) as caught:
        assert len(load(array, **arguments)) == rows
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("sigma", [None, 2])
def test_missing_first_rows_are_named(sigma):
    Part("E", 2, 0, 3).path.unlink()
    with pytest.warns(UserWarning, match=r"lacks n = 0..2 for sigma = 2,"):
        assert load("E", sigma=sigma, n_max=2).empty


def test_a_row_that_lacks_a_cell_is_named():
    path = Part("E", 2, 0, 3).path
    pq.write_table(pq.read_table(path).slice(0, 15), path)
    with pytest.warns(UserWarning, match=r"lacks n = 3 for sigma = 2,"):
        assert len(load("E", n_max=3)) == 15


def test_a_cell_in_two_files_is_returned_once_unless_they_differ():
    once, older = load("G"), Part("G", 2, 0, 5)
    write(older)
    with pytest.warns(UserWarning, match=r"00005.parquet and .*00009.parquet .* sigma = 2 "):
        assert load("G").equals(once)
    assert len(load("G", sigma=1)) == 10
    change_digit(older.path, 3)
    with pytest.raises(ValueError, match=r"00005.parquet and .*00009.parquet .* at \(2, 3\)"):
        load("G")


@pytest.mark.parametrize(
    "arguments",
    [
        {"n_max": -1},
        {"sigma": -1},
        {"sigma": [2, -1]},
        {"sigma": "-1"},
        {"sigma": range(3, -2, -1)},
    ],
)
def test_a_negative_argument_is_named(arguments):
    (name,) = arguments
    with pytest.raises(ValueError, match=f"^{name}: -1 is negative"):
        load("G", **arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"sigma": 2.0}, "sigma: 2.0 is not an integer. Pass an integer, a list or a range"),
        ({"sigma": [1, None]}, "sigma: None is not"),
        ({"n_max": [3]}, "n_max: .* Pass an integer"),
        ({"results": 2}, "results: 2 is not a path. .*sigma=2"),
    ],
)
def test_a_wrong_type_is_told_what_to_pass(arguments, message):
    with pytest.raises(TypeError, match=message):
        load("G", **arguments)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5..1", "the range 5..1 is empty. Put the smaller number first"),
        ("1-3", "Write 1..3"),
        ("two", "is not a number"),
        ("0..1e15", "too many values"),
    ],
)
def test_a_text_that_the_config_refuses_is_refused(text, message):
    with pytest.raises(ValueError, match=f"^sigma: .*{message}"):
        load("G", sigma=text)


@pytest.mark.parametrize(
    "given", [".", "results/arrays", "results/arrays/G", Part("G", 7, 0, 4).path]
)
def test_a_wrong_folder_is_told_the_right_one(given):
    with pytest.raises(ValueError, match=r'not the results folder.*load\("G", "results"\)'):
        load("G", given)


def test_the_home_folder_is_expanded(monkeypatch):
    monkeypatch.setenv("HOME", str(Path.cwd()))
    assert load("G", "~/results").equals(load("G"))
