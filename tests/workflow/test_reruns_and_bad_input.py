"""Real Snakemake runs on a small grid: reruns, tampering and bad input."""

import shutil

import pytest

from giftexchange import G
from support import SMALL, change_digit, edit

LIBRARY = "scripts/giftexchange"


def test_a_second_run_does_nothing(project):
    assert "Nothing to be done" in project.succeeds()
    assert "Nothing to be done" in project.run_without_profile()[1]
    shutil.rmtree(project.root / ".snakemake")
    output = project.succeeds()
    assert "Nothing to be done" in output
    assert "Passed." in output


def test_what_the_grid_does_not_reach_is_not_covered(project):
    status = project.checks().set_index("place").status
    assert status["Table 4, E_2(8,13)"] == "agrees"
    for place in ("Table 5, E_3(0,0)", "A144508, a(0)", "A144416, b-file", "Equation (42)"):
        assert status[place] == "not covered"
    assert (
        "- A144508: the grid does not cover it" in (project.results / "bfiles/index.md").read_text()
    )
    assert 'Include 3 in "sigma"' in project.fails("results/bfiles/b144508.txt")


@pytest.mark.slow
@pytest.mark.parametrize("setting", ["n_max=0", "n_max=3", "sigma=12"])
def test_the_smallest_grids_pass(project, setting):
    project.succeeds("--config", setting)
    assert project.checks("disagrees").empty


def test_adding_a_sigma_computes_only_its_arrays(project):
    before = {path: path.stat().st_mtime_ns for path in project.results.glob("arrays/*/*")}
    project.succeeds("bfiles", "--config", "sigma=1..3")
    assert len(project.stamps("arrays/*/*")) == len(before) + 2
    assert project.jobs_run().count("compute_array") == 2
    assert before == {path: path.stat().st_mtime_ns for path in before}


def test_editing_code_reruns_what_depends_on_it(project):
    edit(project.root / LIBRARY / "latex/paper_tables.py", "The games", "All games")
    assert project.planned() == {"tables", "report_page", "verdict", "all"}
    edit(project.root / LIBRARY / "maths/moments.py", "G(n) without", "G without")
    for script in ("compute_array.py", "compute_cut.py"):
        (project.root / "scripts" / script).touch()
    planned = project.planned()
    assert {"check_array", "check_cuts", "write_bfile", "construct_formula"} <= planned
    assert not {"compute_array", "compute_cut"} & planned


@pytest.mark.parametrize("file", ["kernel/writer.c", "kernel/recurrences.py", "maths/walks.py"])
def test_a_change_in_the_library_has_the_arrays_checked_again_and_not_computed(project, file):
    with (project.root / LIBRARY / file).open("a") as source:
        source.write("\n")
    assert project.planned("arrays") - {"check_numbers"} == {"check_array", "arrays"}


def test_a_tampered_array_fails_and_leaves_the_report(project):
    path = project.results / "arrays/E/sigma002_n00000-00030.parquet"
    clean = project.products()
    change_digit(path, -3, 20)
    assert "E_2(30,88): results/arrays/E/sigma002" in project.fails()[-2000:]
    assert "E_2(30,88)" in set(project.checks("disagrees").place)
    for name in ("check/report.md", "bfiles/index.md", "index.html"):
        assert "FAILED" in (project.results / name).read_text()
    assert not (project.results / "bfiles/b144385.txt").exists()
    assert (project.results / "bfiles/b144416.txt").exists()
    assert "E_2(30,88)" in project.fails("A144385")
    path.unlink()
    shutil.rmtree(project.results / "set-aside")
    project.succeeds("--cores", "1")
    assert project.differing(clean) == []


def test_tampered_references_and_bfiles_fail(project):
    edit(project.root / LIBRARY / "data/paper/tables.yaml", "1531530", "1531531")
    edit(project.root / LIBRARY / "data/oeis.json", '"4061871"', '"4061872"')
    edit(project.results / "bfiles/b001515.txt", str(G(1, 29)), str(G(1, 29) + 1))
    table = project.read("tables/table4.tex")
    assert "expected 1531531, but we have 1531530" in project.fails("results/check/report.md")
    wrong = {"Table 4, E_2(8,13)", "A144416, a(5)", "results/bfiles/b001515.txt"}
    assert set(project.checks("disagrees").place) == wrong
    assert project.read("set-aside/tables/table4.tex") == table
    assert str(G(1, 29) + 1) in project.read("set-aside/bfiles/b001515.txt")
    assert not project.stamps("tables/table4.tex") | project.stamps("bfiles/b144416*")


@pytest.mark.parametrize(
    ("config", "arguments", "message"),
    [
        ("nmax: 5", [], 'config.yaml: unknown setting "nmax". Did you mean "n_max"?'),
        (SMALL, ["--config", "n_max=010"], '--config: "n_max": 010 could be octal'),
        (SMALL, ["--config", "n_max=5", "n_max=6"], '--config: "n_max" is set twice'),
        ("sigma: [1:3]", ["--configfile", "config.yaml"], 'config.yaml: "sigma": "1:3" is not'),
        ("n_max: 1000000000", [], "config.yaml: this run"),
        ("sigma: 40\ne_recurrence_sigma_max: 40", [], "config.yaml: the recurrences of this run"),
    ],
)
def test_a_bad_config_gets_one_line_before_any_job(project, config, arguments, message):
    before = project.products()
    (project.root / "config.yaml").write_text(config)
    (line,) = project.fails(*arguments).splitlines()
    assert line.startswith(message)
    assert project.differing(before) == []


def test_names_and_titles_stay_plain_text(project):
    name = "../{sigma} $(touch hit) <results> \\input{x} é"
    title = "<script>alert(1)</script> | `touch hit`; %S\\n0 7 {output}"
    own = f"sequences:\n  '{name}': {{reading: H, sigma: 1, title: \"{title}\"}}\n"
    (project.root / "config.yaml").write_text(
        f"{SMALL}{own}compare_bfiles: ['b144416 {{1}}; $x.txt']"
    )
    (project.root / "b144416 {1}; $x.txt").write_text("0 1\n1 3\n")
    assert "2 terms agree with A144416" in project.succeeds()
    (path,) = project.results.glob("bfiles/new-*")
    assert path.name == "new-sigma-touch-hit-results-input-x-e.txt"
    assert path.read_text("ascii").splitlines()[3:6] == ["1 1", "2 4", "3 42"]
    assert "`touch hit`; %S 0 7 {output}" in path.read_text()
    assert not list(project.root.rglob("hit"))
    for page in ("index.html", "bfiles/index.md"):
        assert "<script>" not in (project.results / page).read_text().replace("\\<", "")
    assert (project.results / "drafts" / path.name).exists()

    (project.root / "b144416 {1}; $x.txt").write_text("0 1\n2 31\n")
    assert "$x.txt line 2: index 2 follows 0" in project.fails("A144416")[-1000:]
