"""The memory limit decides how many batches are loaded at once."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from support.intake import Intake, log

from tollbook.inputs.settings import read_settings
from tollbook.pipeline import engine_named
from tollbook.progress import Progress


def limited(folder, limit):
    intake = Intake(folder).put("a.csv", log(1, 2))
    intake.workspace.settings_file.write_text(f"company: A\nmemory_limit: {limit}\n")
    return intake, read_settings(intake.workspace)


@pytest.mark.parametrize(
    ("limit", "cores", "threads"),
    [("250MB", 64, 1), ("749 MiB", 64, 2), ("", 64, 4), ("1.5gb", 64, 6), ("16GB", 64, 8), ("16GB", 2, 3)],
)
def test_loading_takes_a_core_for_each_250_megabytes(tmp_path, monkeypatch, limit, cores, threads):
    pools = []
    monkeypatch.setattr("tollbook.warehouse.engine.usable_cores", lambda: cores)
    monkeypatch.setattr(
        "tollbook.warehouse.engine.ThreadPoolExecutor", lambda size: pools.append(size) or ThreadPoolExecutor(size)
    )
    intake, settings = limited(tmp_path, limit)
    with engine_named("duckdb", intake.workspace, settings, Progress()) as engine:
        assert intake.load(engine.load) == []
    assert (set(pools), intake.calls()) == ({threads}, [10, 20])


@pytest.mark.parametrize("limit", ["249MB", "0.2GB", "4", "plenty"])
def test_a_limit_that_would_allow_no_core_is_refused(tmp_path, limit):
    (problem,) = limited(tmp_path, limit)[1].problems
    assert "is not a size of 250MB or more" in str(problem)
