"""Input past a limit of docs/settings.md gets one line, under a cap on memory and on work."""

import os

import pytest

from giftexchange.errors import UserError
from giftexchange.oeis import parsing
from support import BIN, Project, need

DIVISORS = "".join(f" + 0/(n^999+{i})" for i in range(1, 300))
REFUSED = {
    "it has 10.1 MB, and a config may have 10.": "# " + "x" * 10_000_000,
    "it has over 100000 values": f"sigma: {list(range(150_000))}",
    "its aliases expand too far": "a0: &a0 [1]\n"
    + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 10}]\n" for i in range(12)),
    "aliases expand too far, to": "sigma: &a [*a]",
    '"n_max" is too large': "{sigma: 0, n_max: 5e7, triangle_n_max: 5e7}",
    '"sigma" has too many values': "{sigma: 0..20000, n_max: 1, max_gigabytes: 1000}",
    '"sequences" has over 10000': "sequences:\n" + "".join(f" s{i}:\n" for i in range(10_001)),
    "the degrees of its divisors": f"sequences: {{A001515: {{formulas: ['a(n) = 1{DIVISORS}']}}}}",
}
WARNED = {
    "has over 15003 jobs": "{sigma: 0..5000, n_max: 1}",
    "has over 2030 jobs": "sequences:\n"
    + "".join(f" s{i}: {{reading: G row, sigma: 1, shift: {i % 400}}}\n" for i in range(2000)),
    "can take many minutes": "{sigma: 0, n_max: 4e6, triangle_n_max: 4e6}",
    "so reading it will be slow": "# " + "x" * 9_000_000,
}


def started(folder, config, name="config.yaml"):
    """Start a run with 3 GB of memory, and so much processor time that only a hang uses it up."""
    (folder / name).write_text(config)
    wrapper = need("prlimit"), "--data=3000000000", "--cpu=60"
    arguments = [] if name == "config.yaml" else ["--configfile", name]
    return Project(folder).start(*arguments, wrapper=wrapper, command=[BIN / "giftexchange", "run"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cause", "name"),
    [*((cause, "config.yaml") for cause in REFUSED), *((c, "my.yaml") for c in list(REFUSED)[:4])],
)
def test_input_past_a_limit_gets_one_line(tmp_path, cause, name):
    process = started(tmp_path, REFUSED[cause], name)
    lines = process.communicate()[0].splitlines()
    (line,) = (line for line in lines if not line.endswith(("will be slow.", "line arguments.")))
    assert (process.returncode, line.startswith(f"{name}: "), cause in line) == (1, True, True)


@pytest.mark.slow
@pytest.mark.parametrize("warning", WARNED)
def test_a_slow_run_starts_with_a_warning(tmp_path, warning):
    with started(tmp_path, WARNED[warning]) as process:
        assert process.stdout.readline().startswith("Using workflow specific profile")
        first_line = process.stdout.readline()
        process.kill()
    assert warning in first_line
    assert not (tmp_path / "results").exists()


def test_a_huge_bfile_is_refused(folder):
    path = folder / "b144416.txt"
    path.write_text("\n" * 5_000_001)
    with pytest.raises(UserError, match="over 5000000 lines"):
        parsing.read(path)
    os.truncate(path, 501 * 10**6)
    with pytest.raises(UserError, match="over 500 MB"):
        parsing.read(path)
