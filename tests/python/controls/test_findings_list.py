"""Ids, acceptance, ranking and thresholds."""

import random
import shutil
from contextlib import contextmanager

import duckdb
import pytest
from support.company import Company
from support.findings import minutes, shared
from support.gate import gate
from support.remade import built_relations, models_in

from tollbook.inputs.tables.controls import SETTINGS
from tollbook.warehouse.renderer import Models

# The test of thresholds needs the findings of these scenarios, also when this file is run alone.
from . import test_factor_controls, test_feed_controls, test_rate_controls  # noqa: F401

REBUILT = models_in("controls") | {"int_feed_days"}


def troubled(folder):
    company = Company(folder)
    for name, tariff, length in (("A", "x5-pa", 600), ("B", "x5-pa", 6000), ("C", "x5-ny", 10)):
        case = company.case(name).under(tariff)
        case.factor("pvu_customer", 10, "2024-01-20")
        case.factor("pvu_customer", 30, "2024-04-20")
        minutes(case, length)
        minutes(case, 30, "terminating", carrier="7001")
        case.call(-1)
    return company


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The findings of one workspace, and its data again: reordered, a year later, and with two findings accepted."""
    first = troubled(tmp_path_factory.mktemp("first"))
    first.run("2024-06-01")
    ((long_call,),) = first.rows("fct_findings", "finding_id", rule="long_calls", account_id="B")
    ((cancelled,),) = first.rows("fct_findings", "finding_id", rule="cancelled_tariff")
    second = troubled(tmp_path_factory.mktemp("second"))
    for rows in second.files.values():
        random.Random(1).shuffle(rows)
    second.files["cdrs/0-again.csv"] = second.files["cdrs/B.csv"][::-1]
    second.add("accepted_findings", finding_id=long_call.upper(), reason="{{ x }} A bridge", accepted_by="Billing")
    second.add("accepted_findings", finding_id=cancelled, reason="Until the refiling", expires_on="2025-05-31")
    second.add("accepted_findings", finding_id="long_calls-0000000000", reason="Matches nothing")
    second.run("2025-06-01")
    return first, second


@contextmanager
def rebuilt(company, folder, **replaced):
    """The controls, without dbt, over a copy of the company's last build."""
    copy = shutil.copy(company.folder / ".tollbook/warehouse/tollbook.duckdb", folder)
    with duckdb.connect(copy) as connection:
        built = built_relations(connection, but=REBUILT)
        yield connection, lambda: Models(connection, built | replaced)


@pytest.mark.slow
def test_ids_are_the_same_for_any_as_of_date_load_order_and_row_order(runs):
    first, second = runs
    assert len(first.rows("fct_findings", "distinct rule")) == 7
    assert first.rows("fct_findings", "finding_id") == second.rows("fct_findings", "finding_id")


@pytest.mark.slow
def test_an_accepted_finding_keeps_its_reason_and_comes_last(runs):
    findings = runs[1].query("from fct_findings")
    assert [row["status"] for row in findings] == ["open"] * (len(findings) - 1) + ["accepted"]
    last = findings[-1]
    assert (last["rule"], last["reason"], last["accepted_by"]) == ("long_calls", "{{ x }} A bridge", "Billing")


@pytest.mark.slow
def test_an_expired_acceptance_leaves_the_finding_open(runs):
    assert runs[1].rows("fct_findings", "status, reason", rule="cancelled_tariff") == [("open", None)]


@pytest.mark.slow
def test_findings_are_ranked_by_severity_then_dollars(runs):
    findings = runs[0].query("from fct_findings")
    order = [
        (["high", "medium", "low"].index(row["severity"]), row["amount_usd"] is None, -(row["amount_usd"] or 0))
        for row in findings
    ]
    assert order == sorted(order)
    assert {severity for severity, *_ in order} == {0, 1, 2}
    assert [row["rank"] for row in findings] == list(range(1, len(findings) + 1))


@pytest.mark.slow
def test_findings_that_share_a_key_still_have_ids_of_their_own(runs, tmp_path):
    twins = "(select 'twin' as rule, null as finding_key, 'low' as severity, 'Text' as message from range(3))"
    with rebuilt(runs[0], tmp_path, int_control_long_calls=twins) as (connection, models):
        ids = connection.sql(f"select finding_id from {models().ref('fct_findings')} where rule = 'twin'").fetchall()
    assert len(set(ids)) == 3


# For each setting, another value and the model that it should change.
CHANGED = {
    "minor_usd": (9999, "fct_findings"),
    "overdue_days": (9999, "int_control_held_usage"),
    "busy_day_records": (9999, "int_control_missing_days"),
    "regular_feed_pct": (101, "int_control_missing_days"),
    "swing_pct": (9999, "int_control_usage_swing"),
    "swing_months": (1, "int_control_usage_swing"),
    "swing_minutes": (99999, "int_control_usage_swing"),
    "long_call_hours": (9999, "int_control_long_calls"),
    "unknown_trunk_minutes": (9999, "int_control_unknown_trunks"),
    "piu_gap_points": (100, "int_control_piu_mismatch"),
    "piu_sample_minutes": (9999, "int_control_piu_mismatch"),
    "no_calling_number_pct": (100, "int_control_no_calling_number"),
    "no_calling_number_calls": (9999, "int_control_no_calling_number"),
    "stale_factor_months": (9999, "int_control_stale_factor"),
    "pvu_jump_points": (100, "int_control_pvu_jump"),
    "stimulation_minutes": (99999, "int_control_access_stimulation"),
}


@shared.scenario
def test_every_threshold_is_a_setting_that_changes_the_findings(case):
    case.run()
    assert {setting.name for setting in SETTINGS} == {f"controls.{name}" for name in CHANGED}
    folder = case.company.folder / "rebuilt"
    folder.mkdir()
    with rebuilt(case.company, folder) as (connection, build):
        models = build()
        for name, (value, model) in CHANGED.items():
            findings = f"select columns('finding_(key|id)'), severity from {models.ref(model)} order by all"
            by_default = connection.sql(findings).fetchall()
            connection.execute(f"begin; update inputs.settings set controls_{name} = {value}")
            assert connection.sql(findings).fetchall() != by_default, name
            connection.execute("rollback")


def test_the_gate_refuses_acceptances_and_agreements_that_make_no_sense(tmp_path):
    company = troubled(tmp_path)
    company.add("accepted_findings", finding_id="a", reason="One", accepted_on="2024-05-02", expires_on="2024-05-01")
    company.add("accepted_findings", finding_id="A", reason="Two")
    company.add("revenue_sharing", end_office="NOWHERE", effective_from="2024-05-02", effective_to="2024-05-01")
    assert gate(company.write())[1] == {
        "accepted_findings.finding_id_is_unique",
        "accepted_findings.expires_on_not_before_accepted_on",
        "revenue_sharing.end_office_is_known",
        "revenue_sharing.effective_to_not_before_effective_from",
    }
