"""The marts behind the report, and the rule that the report defines no amount of its own."""

import json
import shutil
from contextlib import nullcontext

import pytest
from report.reading import rebuild
from support.company import plain

from tollbook.cli import summary
from tollbook.report.contents import read_report
from tollbook.report.page import render_page
from tollbook.sql import connect, literal, value
from tollbook.workspace import Workspace

MAY, JUNE = "2024-05-01", "2024-06-01"
# `abs` orders rows by size, and `nullif` leaves a cell empty.
ALLOWED_ON_MONEY = {"sum", "abs", "nullif"}


@pytest.fixture
def marts(pencil, tmp_path):
    with connect(shutil.copy(pencil / "tollbook.duckdb", tmp_path)) as connection:
        yield connection


def rows(marts, query):
    return [tuple(map(plain, row)) for row in marts.execute(query).fetchall()]


def headline(marts, columns):
    (row,) = rows(marts, f"select {columns} from fct_headline")
    return row


def test_the_headline_adds_errors_of_both_signs_and_keeps_a_month_with_no_bill_apart(marts):
    assert headline(marts, "first_compared_period, last_compared_period") == (MAY, MAY)
    assert headline(marts, "expected_usd, billed_usd, difference_usd") == ("348", "312.5", "-35.5")
    assert headline(marts, "underbilled_usd, overbilled_usd, at_risk_usd") == ("58", "22.5", "80.5")
    assert headline(marts, "first_uncompared_period, last_uncompared_period, uncompared_usd") == (JUNE, JUNE, "11.6")
    assert headline(marts, "draft_invoices, draft_usd, open_usd, past_due_usd") == (4, "359.6", None, None)


def test_the_headline_follows_the_records_from_read_to_accepted(marts, pencil):
    assert headline(marts, "columns('^records_'), has_holds") == (14, 13, 11, 8, 4, True)
    marts.execute("delete from fct_held_usage")
    rebuild(marts, pencil, "fct_headline")
    assert headline(marts, "has_holds") == (False,)


def test_what_is_owed_is_past_due_from_the_day_after_its_due_date(marts, pencil):
    marts.execute(
        """
        create or replace table fct_receivables as
        from (values ('SHORT', 100, 1), ('SHORT', 40, 0), ('DEAR', -5, 0)) as owed (account_id, open_usd, days_past_due)
        """
    )
    rebuild(marts, pencil, "fct_headline", "fct_account_totals")
    assert headline(marts, "open_usd, past_due_usd") == ("135", "100")
    owed = "select account_id, open_usd from fct_account_totals where open_usd is not null"
    assert rows(marts, owed) == [("DEAR", "-5"), ("SHORT", "140")]


def test_an_accounts_month_is_compared_or_uncompared_and_never_both(marts):
    columns = "account_id, period, minutes, uncompared_usd, expected_usd, billed_usd, at_risk_usd, invoiced_usd"
    assert rows(marts, f"select {columns} from fct_account_months") == [
        ("DEAR", MAY, "10000", None, "116", "138.5", "22.5", "116"),
        ("RIGHT", MAY, "10000", None, "116", "116", "0", "116"),
        ("RIGHT", JUNE, "1000", "11.6", None, None, None, "11.6"),
        ("SHORT", MAY, "10000", None, "116", "58", "58", "116"),
    ]


def test_an_accounts_totals_compare_only_its_months_with_a_bill(marts):
    columns = "account_id, expected_usd, billed_usd, underbilled_usd, overbilled_usd, at_risk_usd, draft_usd"
    assert rows(marts, f"select {columns} from fct_account_totals where account_id not similar to 'ODD[1-9]'") == [
        ("DEAR", "116", "138.5", "0", "22.5", "22.5", "116"),
        ("ODD0", None, None, None, None, None, None),
        ("RIGHT", "116", "116", "0", "0", "0", "127.6"),
        ("SHORT", "116", "58", "58", "0", "58", "116"),
    ]


def test_an_account_that_only_a_bill_names_keeps_its_dollars(marts, pencil):
    marts.execute("update fct_variance_summary set account_id = 'STRANGER' where account_id = 'DEAR'")
    rebuild(marts, pencil, "fct_account_totals")
    stranger = "select name, at_risk_usd, open_findings from fct_account_totals where account_id = 'STRANGER'"
    assert rows(marts, stranger) == [(None, "22.5", 0)]


def test_a_month_has_every_cause_and_only_errors_are_under_or_over(marts, pencil):
    marts.execute("update fct_variance_summary set within_tolerance_usd = 0.01")
    rebuild(marts, pencil, "fct_monthly_causes")
    assert rows(marts, "select period, count(*) from fct_monthly_causes group by period") == [(MAY, 10)]
    columns = "cause, underbilled_usd, overbilled_usd, net_usd"
    assert rows(marts, f"select {columns} from fct_monthly_causes where net_usd != 0 or not is_error") == [
        ("volume", "58", "0", "-58"),
        ("rate", "0", "22.5", "22.5"),
        ("unverified", None, None, "0"),
        ("within_tolerance", None, None, "0.03"),
    ]


def test_a_bill_that_does_not_count_is_in_no_total(marts, pencil):
    for mart in ("fct_variance_summary", "fct_variances"):
        marts.execute(f"update {mart} set is_counted = false where account_id = 'SHORT'")
    reporting = ("fct_headline", "fct_account_totals", "fct_account_months", "fct_monthly_causes")
    rebuild(marts, pencil, *reporting)
    for mart in reporting:
        assert rows(marts, f"select sum(underbilled_usd), sum(overbilled_usd) from {mart}") == [("0", "22.5")], mart


def test_months_are_covered_from_the_first_call_bill_or_invoice(marts, pencil):
    marts.execute(f"update fct_usage_charges set period = '2024-03-01' where period = '{JUNE}'")
    first = "select min(period) from fct_account_months"
    rebuild(marts, pencil, "fct_account_months")
    assert rows(marts, first) == [(MAY,)]
    marts.execute(f"update fct_daily_usage set period = '2024-03-01' where period = '{JUNE}'")
    rebuild(marts, pencil, "fct_account_months")
    assert rows(marts, first) == [("2024-03-01",)]


def nodes(tree):
    if isinstance(tree, dict):
        yield tree
    if isinstance(tree, dict | list):
        for child in tree.values() if isinstance(tree, dict) else tree:
            yield from nodes(child)


def functions_of_money(marts, query):
    """The functions and operators that the query applies to a column of dollars."""
    tree = json.loads(value(marts, f"select json_serialize_sql({literal(query)})"))
    assert not tree["error"], tree
    return {
        node["function_name"]
        for node in nodes(tree)
        if "function_name" in node
        and any(name.endswith("_usd") for each in nodes(node["arguments"]) for name in each.get("column_names", ()))
    }


class Recorder:
    def __init__(self, connection):
        self.connection, self.queries = connection, []

    def execute(self, query):
        self.queries.append(query)
        return self.connection.execute(query)


def test_the_report_and_the_summary_only_add_up_dollars(marts, pencil, monkeypatch):
    recorder = Recorder(marts)
    monkeypatch.setattr(summary, "published", lambda workspace: nullcontext(recorder))
    summary.print_summary(Workspace(pencil.parent))
    render_page(read_report(recorder, "Example", value(marts, f"select date '{JUNE}'")), recorder)
    used = {query: functions_of_money(marts, query) for query in recorder.queries}
    assert set().union(*used.values()) >= {"sum"}
    assert [query for query, functions in used.items() if functions - ALLOWED_ON_MONEY] == []


@pytest.mark.parametrize(
    ("amount", "function"),
    [
        ("sum(a_usd + b_usd)", "+"),
        ("sum(a_usd) - sum(b_usd)", "-"),
        ("-sum(t.a_usd)", "-"),
        ("(select greatest(a_usd, 0))", "greatest"),
        ("avg(a_usd) over ()", "avg"),
    ],
)
def test_arithmetic_on_dollars_is_found(amount, function):
    assert functions_of_money(connect(), f"select {amount} from t") - ALLOWED_ON_MONEY == {function}
