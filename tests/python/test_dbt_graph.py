"""The shape of the dbt project, as dbt itself parses it."""

import os
import re
import shutil
import sys

import pytest
import yaml
from support.company import Company, tollbook
from support.demo import built_demo
from support.shared_files import REPOSITORY

from tollbook.closing.drafts import behind_the_invoices, changed_by_a_close
from tollbook.inputs.settings import read_settings
from tollbook.warehouse.dbt import Dbt
from tollbook.warehouse.graph import ROLL_UP

LAYERS = {"staging": ("stg_",), "intermediate": ("int_",), "marts": ("dim_", "fct_")}
SUBJECTS = [
    "tariffs", "company", "calls", "usage", "ledger", "bills", "rating", "facilities", "receivables", "invoicing",
    "journal", "variances", "claims", "controls", "reporting",
]  # fmt: skip
LONGEST_CHAIN = 35
FILES = {path.stem: path for path in REPOSITORY.glob("models/**/*.sql")}
PLACES = {name: path.relative_to(REPOSITORY / "models").parts[:-1] for name, path in FILES.items()}
MARTS = {name for name, (layer, _) in PLACES.items() if layer == "marts"}


def declared(kind):
    return [
        each for path in REPOSITORY.glob("models/**/*.yml") for each in yaml.safe_load(path.read_bytes()).get(kind, [])
    ]


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    workspace = Company(tmp_path_factory.mktemp("graph")).write()
    with workspace.locked(), Dbt.started(workspace, read_settings(workspace).values) as dbt:
        return dbt.graph


def edges(graph):
    return [(model, parent) for model in PLACES for parent in graph.nodes[model].parents if parent in PLACES]


def test_each_model_is_in_a_subject_of_its_layer():
    misplaced = [name for name, (layer, subject) in PLACES.items() if not name.startswith(LAYERS[layer])]
    assert misplaced == []
    assert {subject for _, subject in PLACES.values()} <= set(SUBJECTS)


def test_no_model_reads_a_later_layer(graph):
    layer = {name: list(LAYERS).index(place[0]) for name, place in PLACES.items()}
    assert [(model, parent) for model, parent in edges(graph) if layer[parent] > layer[model]] == []


def test_no_subject_reads_a_later_one(graph):
    subject = {name: SUBJECTS.index(place[1]) for name, place in PLACES.items()}
    assert [(model, parent) for model, parent in edges(graph) if subject[parent] > subject[model]] == []


def test_only_staging_reads_sources_and_it_names_its_columns(graph):
    readers = {name for name in PLACES if any("." in parent for parent in graph.nodes[name].parents)}
    assert readers == {name for name, (layer, _) in PLACES.items() if layer == "staging"}
    assert [name for name in readers if "*" in FILES[name].read_text().rpartition("select")[2]] == []


def test_the_longest_chain_stays_short(graph):
    lengths = {}

    def length(name):
        if name not in lengths:
            lengths[name] = 1 + max((length(each) for each in graph.nodes[name].parents if each in PLACES), default=0)
        return lengths[name]

    assert max(map(length, PLACES)) <= LONGEST_CHAIN


def test_every_model_leads_to_a_mart(graph):
    assert set(PLACES) - graph.upstream(*MARTS) == set()


def test_the_per_call_models_read_no_rate_factor_or_account(graph):
    assert graph.per_call_models() == {"stg_calls"} | {
        name for name, place in PLACES.items() if place == ("intermediate", "calls")
    }
    assert not graph.upstream(ROLL_UP) & {"stg_rates", "stg_factors", "stg_account_carriers"}


def test_a_close_builds_the_invoices_again_and_prices_nothing_again(graph):
    assert {"int_billing_calendar", "int_late_charges", "fct_invoices"} <= behind_the_invoices(graph)
    assert {"fct_closes", "fct_receivables", "fct_findings"} <= changed_by_a_close(graph) - behind_the_invoices(graph)
    assert not changed_by_a_close(graph) & {"int_usage_charges", "int_facility_lines", ROLL_UP}


def test_every_mart_has_a_key_test():
    keyed = {model["name"] for model in declared("models") if re.search("unique", str(model.get("data_tests")))}
    assert MARTS - keyed == set()


def test_the_bi_database_exposes_every_mart():
    exposed = {each["name"]: {name[5:-2] for name in each["depends_on"]} for each in declared("exposures")}
    assert exposed["bi_database"] == MARTS
    code = "".join(path.read_text() for path in REPOSITORY.glob("src/tollbook/report/**/*.py"))
    assert exposed["report"] == MARTS & set(re.findall(r"\w+", code))


def test_the_unit_tests_pass_and_are_no_part_of_a_run(tmp_path_factory, tmp_path):
    demo = shutil.copytree(built_demo(tmp_path_factory), tmp_path / "demo", ignore=shutil.ignore_patterns("cdrs"))
    names = [each["name"] for each in declared("unit_tests")]
    assert {each["model"] for each in declared("unit_tests")} >= {
        "int_pvu_split",
        "int_rounded_minutes",
        "int_late_charges",
    }
    assert not [name for name in names if name in tollbook("export", "fct_checks", "-w", demo).stdout]
    finished = tollbook("dbt", "-w", demo, "test", "--select", "test_type:unit")
    assert f"PASS={len(names)} WARN=0 ERROR=0" in finished.stdout, finished.stdout[-3000:]


@pytest.mark.slow
def test_an_edited_staging_model_rolls_the_calls_up_again_and_its_hook_runs(tmp_path):
    project = tmp_path / "project"
    for folder in ("src", "models", "macros", "seeds", "tests/generic", "tests/invariants"):
        shutil.copytree(REPOSITORY / folder, project / folder)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(REPOSITORY / name, project)
    company = Company(tmp_path / "workspace")
    case = company.case("A").under("x5-pa")
    case.call(60, in_trunk="T1", direction="terminating", carrier="")
    company.add("trunks", trunk="T1", carrier="A", route="direct")

    def run():
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(project / "src"), *sys.path])}
        finished = tollbook("run", "-w", company.write().root, env=environment)
        assert finished.returncode == 0, finished.stderr

    run()
    assert case.rows("fct_daily_usage", "route") == [("direct",)]
    (trunks,) = project.glob("models/staging/*/stg_trunks.sql")
    hook = "{{ config(post_hook='create table main.hooked as select trunk from {{ this }}') }}\n"
    trunks.write_text(f"{hook}select * replace ('tandem' as route) from ({trunks.read_text()})")
    run()
    assert case.rows("fct_daily_usage", "route") == [("tandem",)]
    assert company.rows("hooked") == [("T1",)]
