"""Each check of the billing marts fails when its figure is tampered with."""

import datetime as dt
import shutil

import pytest
from support.company import TOLL_FREE, Company
from support.shared_files import REPOSITORY

from tollbook import pipeline
from tollbook.problems import RefusalError
from tollbook.quality.audit import audit_outputs
from tollbook.quality.audits import billing
from tollbook.quality.validator import Validator
from tollbook.sql import connect, relations_in, value
from tollbook.warehouse.build import refuse_failures
from tollbook.warehouse.dbt import NodeResult
from tollbook.warehouse.renderer import Models
from tollbook.workspace import Workspace

AUDITS = {
    "amount_is_quantity_times_rate": "update fct_usage_charges set amount_usd = amount_usd + 0.01",
    "minutes_are_conserved": "update fct_daily_usage set seconds = seconds + 0.001",
    "records_are_conserved": "update fct_record_balance set records_duplicate = 1",
    "total_is_sum_of_lines": "update fct_invoices set total_usd = total_usd - 0.01",
}
INVARIANTS = {
    "every_record_has_one_state": "update fct_record_balance set records_read = 3",
    "every_line_is_priced_or_held": "update fct_usage_charges set amount_usd = 0 where hold_reason is not null",
    "every_second_reaches_a_part": "delete from fct_usage_parts where traffic = 'toll_free'",
}


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    company = Company(tmp_path_factory.mktemp("audits"))
    case = company.case("A").under("x5-pa")
    case.call(6000)
    case.call(600, far=TOLL_FREE)
    company.run()
    return company


@pytest.fixture
def warehouse(company, tmp_path):
    with connect(shutil.copyfile(Workspace(company.folder).warehouse, tmp_path / "tollbook.duckdb")) as connection:
        yield connection


def test_every_audit_is_tampered_with():
    assert {audit.name for audit in billing.AUDITS} == set(AUDITS)


@pytest.mark.parametrize("name", AUDITS)
def test_an_audit_fails_on_a_wrong_figure(warehouse, tmp_path, name):
    warehouse.execute(AUDITS[name])
    validator = Validator(tmp_path / "site")
    problems = audit_outputs(warehouse, validator)
    (audit,) = [audit for audit in billing.AUDITS if audit.name == name]
    assert name in [result.check_name for result in validator.results if not result.passed]
    assert (audit.mart, audit.column) in [(problem.file, problem.column) for problem in problems]


@pytest.mark.parametrize("name", INVARIANTS)
def test_an_invariant_fails_on_a_wrong_figure(warehouse, name):
    models = Models(warehouse, {mart: mart for mart in relations_in(warehouse)})
    failing = f"select count(*) from ({models.render((REPOSITORY / f'tests/invariants/{name}.sql').read_text())})"
    assert value(warehouse, failing) == 0
    warehouse.execute(INVARIANTS[name])
    assert value(warehouse, failing) > 0


def test_the_key_test_finds_a_repeated_key(warehouse):
    body = "".join((REPOSITORY / "tests/generic/unique_key.sql").read_text().splitlines(keepends=True)[1:-1])
    for columns, repeated in ((["account_id"], 1), (["part_id", "jurisdiction"], 0)):
        query = Models(warehouse).render(f"{{% set model, columns = 'fct_usage_charges', {columns} %}}{body}")
        assert value(warehouse, f"select count(*) from ({query})") == repeated


def test_a_failed_dbt_test_stops_the_run():
    with pytest.raises(RefusalError, match="fct_invoices: 2 rows failed the test unique_key"):
        refuse_failures([NodeResult("unique_key", True, "fct_invoices", "fail", 2, "", 0)])


@pytest.mark.slow
def test_a_failed_audit_publishes_nothing(company, monkeypatch):
    before = (company.folder / "out/run.json").read_bytes()
    strict = billing.Audit("never_holds", "fct_invoices", "total_usd", "Nothing is right.", lambda _: [(1, 1)])
    monkeypatch.setattr(billing, "AUDITS", (strict,))
    with pytest.raises(RefusalError, match="fct_invoices, row 1, column total_usd"):
        pipeline.run(Workspace(company.folder), dt.date(2025, 1, 1))
    assert (company.folder / "out/run.json").read_bytes() == before
