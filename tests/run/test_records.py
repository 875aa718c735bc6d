"""When a result counts as stale. These tests start no run."""

import json
import os
from pathlib import Path

import pytest

from giftexchange import files, layout
from giftexchange.arrays.parts import Part
from giftexchange.run import records
from results_folder import BFILE, RECIPE, SOURCE, finish_job


@pytest.fixture(autouse=True)
def finished(folder):
    finish_job(BFILE)


def stale_file(recipe=RECIPE):
    return records.find_stale_file([BFILE], recipe)


def test_a_finished_job_is_up_to_date_whatever_the_dates():
    os.utime(BFILE, (0, 0))
    assert (stale_file(), records.is_ours(BFILE)) == (None, True)


@pytest.mark.parametrize("path", [BFILE, SOURCE])
def test_an_edited_or_deleted_file_is_found(path):
    date = path.stat().st_mtime_ns
    path.write_text(path.read_text().swapcase())
    os.utime(path, ns=(date, date))
    assert stale_file() == path
    path.unlink()
    assert stale_file() == path


def test_other_params_or_input_paths_make_it_stale():
    recipe = records.recipe({"n_max": 3}, [SOURCE])
    finish_job(BFILE, recipe=recipe)
    assert stale_file(records.recipe({"n_max": 3}, [SOURCE])) is None
    assert stale_file(records.recipe({"n_max": 4}, [SOURCE])) == BFILE
    assert stale_file(records.recipe({"n_max": 3}, [])) == BFILE


def test_changed_code_makes_it_stale():
    code = records.read(BFILE)["code"]
    assert "run/records.py" in code
    records.update(BFILE, code=code | {"run/records.py": "0" * files.DIGEST_LENGTH})
    assert stale_file() == BFILE


def test_a_job_that_only_started_is_stale():
    records.announce(BFILE, records.digest(BFILE))
    assert stale_file() == BFILE


@pytest.mark.parametrize("text", ["", "{", json.dumps([1])])
def test_a_damaged_record_counts_as_none(text):
    Path("results/.records/bfiles/b144416.txt.json").write_text(text)
    assert (stale_file(), records.is_known_to_be_modified(BFILE)) == (BFILE, False)


def test_an_edited_array_is_noticed_but_is_not_stale():
    array = Part("G", 2, 0, 5).path
    finish_job(array)
    array.write_text("damaged")
    assert (records.find_stale_file([array], RECIPE), records.is_ours(array)) == (None, False)
    array.unlink()
    assert records.find_stale_file([array], RECIPE) == array


def test_an_array_of_an_early_release_needs_no_record():
    array = Part("G", 2, 0, 5).path
    files.write_text(array, "values")
    assert records.find_stale_file([array], RECIPE) is None


def test_the_c_sources_count_as_code():
    assert "kernel/writer.c" in records.read(BFILE)["code"]


def test_a_file_that_the_job_read_as_text_counts_as_an_input(monkeypatch):
    monkeypatch.setattr(files, "DIGESTS_READ", {})
    mine = Path("mine.txt")
    mine.write_text("0 1")
    files.read_text(mine)
    records.save([BFILE], RECIPE, {})
    assert stale_file() is None
    mine.write_text("0 2")
    assert stale_file() == mine


def test_the_checksum_of_a_large_file_is_cached_until_the_file_changes():
    finish_job(BFILE, "1" * 2_000_000)
    cache = layout.DIGESTS / BFILE
    planted = "0" * files.DIGEST_LENGTH
    cache.write_text(cache.read_text()[: -files.DIGEST_LENGTH] + planted)
    assert records.digest(BFILE) == planted
    files.write_text(BFILE, "2" * 2_000_000)
    assert records.digest(BFILE) == files.digest(BFILE)


@pytest.mark.parametrize("damage", [Path.mkdir, lambda path: path.write_bytes(b"\xff")])
def test_an_unreadable_cache_of_a_checksum_is_ignored(damage):
    finish_job(BFILE, "1" * 2_000_000)
    cache = layout.DIGESTS / BFILE
    cache.unlink()
    damage(cache)
    assert stale_file() is None
