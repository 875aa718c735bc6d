"""After a finished run, the summary of each further run accounts for what leaves results/."""

from support import B144416


def starting_with(start, output):
    return [line for line in output.splitlines() if line.startswith(start)]


def test_each_run_says_what_it_has_deleted_moved_or_made_smaller(project):
    output = project.succeeds("arrays", "--config", "sigma=13")
    (deleted,) = starting_with("Deleted the outdated reports", output)
    for name in ("index.html", "bfiles/index.md", "check/report.md", "check/passed.txt"):
        assert name in deleted
        assert not (project.results / name).exists()
    assert "are not covered. Most of those are published values outside this grid." in output
    assert "results/arrays/ also holds sigma = 1..2 from earlier runs" in output
    assert "set-aside" not in output

    output = project.succeeds("tables", "--config", "sigma=6")
    assert "lost rows, columns or tables: bare/G.tex, table8.tex, tables.tex. " in output
    assert "1 comparison. See results/tables/tables.tex." in output
    assert "Errata" in project.read("tables/tables.tex")
    assert "also holds sigma = 1..2, 13 " in output
    assert "Deleted" not in output

    output = project.succeeds("A144416", "--config", "n_max=10")
    assert f"1 b-file is now shorter: {B144416} had terms 0..30. " in output

    earlier = project.stamps("set-aside/**/*")
    output = project.succeeds("--config", "sigma=1")
    present = project.stamps("set-aside/**/*")
    (moved,) = starting_with("Moved", output)
    assert moved.startswith(f"Moved {len(present) - len(earlier)} outdated files ")
    assert f"You may delete that folder ({len(present)} files, " in moved
    assert "See results/check/report.md." in output
    assert "also holds" not in output
