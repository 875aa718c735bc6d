"""When a marker makes its job run. These tests start no run."""

import os
import time
from pathlib import Path

import pytest

from giftexchange import layout
from giftexchange.run.markers import Markers
from results_folder import BFILE, SOURCE, fake_rule, fake_workflow, finish_job


@pytest.fixture(autouse=True)
def finished(folder):
    finish_job(BFILE)


def marker(**attributes):
    return Markers(fake_workflow(**attributes), Path()).plan_job(fake_rule(BFILE), {}).marker


def test_an_up_to_date_job_is_not_triggered():
    first = marker()
    content = first.path.read_text()
    assert (first.triggers_job, marker(), first.path.read_text()) == (False, first, content)


@pytest.mark.parametrize("path", [BFILE, SOURCE])
def test_a_stale_job_gets_a_new_marker_that_is_later_than_its_output(path):
    content = marker().path.read_text()
    path.write_text("edited")
    os.utime(BFILE, (time.time() + 1000,) * 2)
    made = marker()
    assert made.triggers_job
    assert made.path.stat().st_mtime > BFILE.stat().st_mtime
    assert made.path.read_text() != content


def test_a_dry_run_leaves_the_real_marker_alone():
    real = marker().path
    date = real.stat().st_mtime_ns
    BFILE.write_text("edited")
    preview = marker(dryrun=True)
    assert (preview.triggers_job, preview.path != real) == (True, True)
    assert real.stat().st_mtime_ns == date


@pytest.mark.parametrize("attributes", [{"touch": True}, {"is_main_process": False}])
def test_touch_and_cluster_jobs_trigger_nothing(attributes):
    BFILE.write_text("edited")
    assert not marker(**attributes).triggers_job


def test_a_job_behind_a_broken_link_is_refused():
    BFILE.unlink()
    layout.BFILES.rmdir()
    layout.BFILES.symlink_to("/no/such/disk")
    with pytest.raises(SystemExit, match="results/bfiles: it links to /no/such/disk"):
        marker()


def test_a_rule_that_writes_outside_results_is_refused():
    with pytest.raises(SystemExit, match="paths of your own are not supported"):
        Markers(fake_workflow(), Path()).plan_job(fake_rule("mine.txt"), {})
