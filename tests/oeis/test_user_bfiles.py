"""Users' b-files, as they really come."""

from pathlib import Path

import pytest

from giftexchange import G
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.entries import user_bfiles
from giftexchange.errors import UserError
from giftexchange.maths import moments
from giftexchange.oeis import bfile, parsing, user_files
from giftexchange.oeis.assessment import note_on
from support import plan_from, request_named, write

PLAIN = "0 1\n1 3\n2 31\n3 842\n"


def lines(values, first=0):
    return "".join(f"{n} {value}\n" for n, value in enumerate(values, first))


def compare(text, plan, stored):
    path, request = Path("b144416.txt"), request_named(plan, "A144416")
    entry = request.entry
    path.write_text(text)
    note = note_on(bfile.select(entry, stored.groups, 1000, 20000), request)
    return list(user_bfiles.checks(path, request, stored, note))


@pytest.mark.parametrize(
    "data",
    [
        f"# Größe\n\n{PLAIN}\n\n".encode("cp1252"),
        PLAIN.encode("utf-8-sig"),
        ("# C:\\runs\\\n" + PLAIN.replace("842", "8\\\n   4\\ \r\n2")).encode(),
        f"# 表\u3000\n\x1b[32m{PLAIN}\x1b[0m".encode("cp932"),
        PLAIN.replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace("\n", "\r").encode(),
        PLAIN.replace(" ", "\t").rstrip().encode(),
        PLAIN.replace("\n", " # ok\n  ").replace(" 3", "\xa0 3").encode(),
    ],
)
def test_forms_that_read_alike(folder, data):
    Path("b.txt").write_bytes(data)
    assert lines(term.digits for term in parsing.read(Path("b.txt"))) == PLAIN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n# c\n2 31\n", "line 3: index 2 follows 0, which is a gap"),
        ("0 1\n0 1\n", "line 2: .*a repeat"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "line 1: .*Git LFS"),
        ("\n<!DOCTYPE html>\n<html>", "line 2: .*HTML page"),
        ("0 1\n1 1.03E+11\n", "line 2: .*rounded"),
        ("0 1\n1 45,296\n", "line 2: .*not an index"),
        ("0 1\n1 123\n456\n", "line 3: .*one whole term a line"),
        ("0 1\n1 123\\\n", "line 2: .*ends after a backslash"),
        (f"0 1\n1 {'7' * 90}x\n", 'line 2: "1 7{38}…" is not an index'),
        ("# nothing\n", "no terms"),
    ],
)
def test_a_bad_file_gets_the_line_and_the_cause(folder, text, message):
    Path("b.txt").write_text(text)
    with pytest.raises(UserError, match=rf"^b\.txt.*{message}"):
        parsing.read(Path("b.txt"))


@pytest.mark.parametrize("name", ["b144416_1.txt", "b144416 (1).txt", "my A144416.TXT"])
def test_names(plan, name):
    Path(name).write_text(PLAIN)
    assert user_files.find([".", name, "*144416*"]) == [Path(name)]
    assert user_files.entry_for(Path(name), plan.known).name == "A144416"


@pytest.mark.parametrize("pattern", ["~nobodyx/b.txt", "~a\0/b.txt", "a\0/*", "\ud800/*", "a\nb"])
def test_a_path_that_cannot_exist_gets_one_line(folder, pattern):
    with pytest.raises(UserError, match=r'^no file matches "') as error:
        user_files.find([pattern])
    assert str(error.value).isprintable()


def test_a_tilde_stands_for_the_home_folder(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    Path("b.txt").write_text(PLAIN)
    assert user_files.find(["~/b.txt"]) == [folder / "b.txt"]


@pytest.mark.parametrize("name", ["new-d.txt", "D (2).txt"])
def test_names_of_own_sequences(plan, name):
    assert user_files.entry_for(Path(name), plan.known).name == "d"


def test_agreement_counts_our_further_terms(plan, stored):
    (check,) = compare(PLAIN, plan, stored)
    assert check.status == "agrees"
    assert "4 terms agree" in check.detail
    assert "has 37 more" in check.detail


def test_the_first_difference_is_named(plan, stored):
    (check,) = compare("# c\n" + PLAIN.replace("31", "32").replace("842", "0"), plan, stored)
    assert (check.status, check.place) == ("disagrees", "b144416.txt line 4")
    assert check.detail == "a(2) is 32, but A144416(2) = 31."


@pytest.mark.parametrize(
    ("start", "first", "shift"), [(0, 1, "+1"), (1, 0, "-1"), (0, -1, "-1"), (0, 100, "+100")]
)
def test_a_shifted_offset_is_recognised(plan, stored, start, first, shift):
    (check,) = compare(lines((G(2, start + n) for n in range(8)), first), plan, stored)
    assert check.status == "disagrees"
    assert f"offset is shifted by {shift}:" in check.detail


def test_terms_beyond_the_grid_are_not_covered(plan, stored):
    checks = compare(lines(G(2, n) for n in range(45)), plan, stored)
    assert [check.status for check in checks] == ["agrees", "not covered"]
    assert checks[1].detail == '4 terms lie beyond the stored arrays. Raise "n_max".'


def test_terms_above_4300_digits_are_compared(plan):
    part = Part("G", 2, 0, 900)
    write(part)
    values = list(moments.digits(2, 900))
    arguments = plan_from("n_max=900"), StoredArrays([part.path])
    assert "901 terms agree" in compare(lines(values), *arguments)[0].detail
    values[-1] = values[-1][:4500] + str(9 - int(values[-1][4500])) + values[-1][4501:]
    assert "differ from digit 4501" in compare(lines(values), *arguments)[0].detail
