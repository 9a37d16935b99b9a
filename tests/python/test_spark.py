"""Spark gives the marts that DuckDB gives, on a cluster of two executor processes on loopback."""

import os
import shutil
from random import Random

import pytest
import yaml
from support.company import Company, query, tollbook
from support.intake import call, log
from support.shared_files import assert_case_is_right, copy_case
from support.stored_calls import Store, random_connection, row

from tollbook.problems import RefusalError
from tollbook.spark import session

CLUSTER = {"master": "local-cluster[2,1,1024]", "settings": {"spark.sql.shuffle.partitions": 2}}
ONE_MINUTE = row(0, 20, direction="originating", carrier="0288", row_text="a", dialed_number="1-800-555-0103")
BOTH_LEGS = [
    row(0, 600, direction="originating", carrier="0288", call_id=own, in_leg=own, out_leg=other)
    for own, other in (("a", "b"), ("b", None))
]


def run(folder, engine):
    finished = tollbook("run", "-w", folder, "--engine", engine, "--as-of", "2024-12-31")
    assert finished.returncode == 0, finished.stderr
    return finished.stderr


def on_cluster(folder):
    settings = folder / "tollbook.yml"
    settings.write_text(settings.read_text() + yaml.safe_dump({"spark": CLUSTER}))
    return folder


def assert_same_marts(first, second):
    marts = query(first, "select table_name from duckdb_tables() where schema_name = 'main'")
    assert len(marts) > 25
    for mart in (each["table_name"] for each in marts):
        assert query(first, f"from {mart}") == query(second, f"from {mart}"), mart


@pytest.mark.slow
@pytest.mark.parametrize("name", ["five-tariffs", "local-and-contracts"])
def test_a_worked_case_gives_the_same_marts_row_for_row(name, tmp_path):
    spark, duckdb = (on_cluster(copy_case(name, tmp_path / engine)) for engine in ("o'n spark", "on duckdb"))
    said = run(spark, "spark")
    run(duckdb, "duckdb")
    assert "Loading 1 file on Spark" in said
    assert "Rolling the calls up on Spark" in said
    assert_case_is_right(spark)
    assert_same_marts(spark, duckdb)


def varied_call(number):
    return call(
        number,
        started_at=f"2024-03-1{number % 3} 03:30:00{['', 'Z', '-05:00'][number % 7 % 3]}",
        duration_seconds=number % 999 / 10,
        calling_number=["4125550101", "+12125550101", "", "anonymous"][number % 4],
        carrier="0208",
        end_office="X5PAXXX0DS0",
    )


@pytest.mark.slow
def test_engines_take_turns_on_one_store(tmp_path):
    """Each engine reads the other's parts, with copies across them, trunks, rejects, many calls and an unload."""
    mixed = on_cluster(copy_case("five-tariffs", tmp_path / "mixed"))
    header, *lines = (mixed / "cdrs/calls.csv").read_text().splitlines(keepends=True)
    (mixed / "cdrs/calls.csv").unlink()
    (mixed / "inputs/trunks.csv").write_text("trunk,carrier,route,end_office\natt,0208,tandem,X5PAXXX0DS0\n")
    plain = shutil.copytree(mixed, tmp_path / "plain")
    trunks = "started_at,duration_seconds,calling_number,called_number,in_trunk,out_trunk\n"
    for number in range(25_000):
        trunks += f"2024-03-10 0{number % 10}:30:00,{number % 999},+1412555{number % 10**4:04},2155550100,"
        trunks += ["ATT,\n", ",att\n", "other,\n"][number % 3]
    a, b = (log(*map(varied_call, range(first, first + 20_000))) for first in (0, 15_000))
    deliveries = [
        ("duckdb", {"1.csv": header + "".join(lines[:1500]), "wrong.csv": header + "".join(lines[-50:]), "a.csv": a}),
        ("spark", {"2.csv": header + "".join(lines[1000:2500]) + "broken\n", "trunks.csv": trunks, "b.csv": b}),
        ("duckdb", {"3.csv": header + "".join(lines[2400:2420] + lines[:3])}),
    ]
    for engine, files in deliveries:
        for folder, name in ((mixed, engine), (plain, "duckdb")):
            for file, text in files.items():
                (folder / "cdrs" / file).write_text(text)
            if engine == "spark":
                assert tollbook("unload", "wrong.csv", "-w", folder).returncode == 0
            run(folder, name)
        assert_same_marts(mixed, plain)


@pytest.mark.slow
def test_connections_and_events_are_merged_alike(tmp_path):
    random, rows = Random(0), []
    for number in range(200):
        rows += random_connection(random, number)[0]
    files = [random.sample(rows, len(rows)), rows[:50], [ONE_MINUTE] * 2 + [ONE_MINUTE | {"row_text": "b"}], BOTH_LEGS]
    for engine in ("spark", "duckdb"):
        company = Company(tmp_path / engine, spark=CLUSTER)
        company.case("PA").under("x5-pa", carrier="0288")
        company.add("trunks", trunk="ixc", carrier="0288")
        company.write().store.mkdir()
        store = Store(tmp_path / engine / "store")
        for file in files:
            store.load(file)
        store.manifest.save()
        run(company.folder, engine)
    assert {"merged_records", "identical_rows"} <= {rule for (rule,) in company.rows("fct_findings", "rule")}
    assert_same_marts(tmp_path / "spark", tmp_path / "duckdb")


@pytest.mark.slow
def test_a_close_on_spark_splits_a_large_file_among_tasks(tmp_path):
    company = Company(tmp_path, spark=CLUSTER)
    company.case("A").under("x5-pa", carrier="0288")
    company.write()
    lines = [call(1, duration_seconds=6, end_office="A", call_id=f"{number:0120}") for number in range(100_000)]
    (tmp_path / "cdrs").mkdir(exist_ok=True)
    (tmp_path / "cdrs/large.csv").write_text(log(*lines, "broken"))
    closed = tollbook("close", "2024-05", "-w", tmp_path, "--engine", "spark", "--as-of", "2024-06-05", "--allow-held")
    assert (closed.returncode, "Loading 1 file on Spark" in closed.stderr) == (0, True), closed.stderr
    assert len(list(tmp_path.glob("store/calls/*.parquet"))) == 2
    assert company.rows("fct_record_balance", "records_accepted, accepted_seconds") == [(100_000, "600000")]
    assert company.rows("fct_rejected_records", "line_number") == [(100_002,)]
    assert company.rows("fct_invoices", "status") == [("closed",)]


def test_missing_java_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(session.importlib.util, "find_spec", lambda _: True)
    monkeypatch.setenv("JAVA_HOME", os.fspath(tmp_path))
    with pytest.raises(RefusalError, match="needs Java 17 or later, and there is none in JAVA_HOME"):
        session.check_installed()


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(session.importlib.util, "find_spec", lambda _: None)
    with pytest.raises(RefusalError, match=r'pip install "\.\[spark\]"'):
        session.check_installed()


def test_settings_name_a_cluster_or_keep_a_local_session_on_loopback():
    local = session.spark_settings(None)
    assert (local["spark.master"], local["spark.driver.bindAddress"]) == ("local[*]", "127.0.0.1")
    cluster = {"master": "yarn", "settings": {"spark.executor.memory": "8g"}}
    assert session.spark_settings(cluster) == {"spark.master": "yarn", "spark.executor.memory": "8g"}


def test_a_wrong_spark_section_is_refused(tmp_path):
    Company(tmp_path, spark={"mastr": "yarn"}).write()
    refused = tollbook("run", "--engine", "spark", "-w", tmp_path)
    assert (refused.returncode, "tollbook.yml: The section must look like" in refused.stderr) == (1, True)


@pytest.mark.slow
def test_becoming_a_payer_rolls_the_calls_up_again_with_the_trunks_reversed(tmp_path):
    company = Company(tmp_path, spark=CLUSTER)
    case = company.case("A").under("x5-pa")
    company.add("trunks", trunk="T1", carrier="A")
    case.call(60, "", carrier="", in_trunk="T1")
    run(company.write().root, "duckdb")
    assert case.rows("fct_daily_usage", "direction") == [("terminating",)]
    company.settings["role"] = "payer"
    assert "Rolling the calls up on Spark" in run(company.write().root, "spark")
    assert case.rows("fct_daily_usage", "direction") == [("originating",)]
