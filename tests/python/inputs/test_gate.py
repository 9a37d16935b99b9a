"""Each expectation of the input gate on the billing tables fails on a wrong row, and passes on the right ones."""

import pytest
from support.company import Company
from support.gate import gate

from tollbook.inputs.rules import rules_of
from tollbook.inputs.tables import all_tables

RIGHT = {
    "accounts": {"account_id": "A", "name": "A", "carrier": "288", "tariff_id": "x5-pa", "kind": "ixc",
                 "pvu_applies": "yes", "tax_exempt": "no"},
    "end_offices": {"end_office": "E", "tariff_id": "x5-pa", "timezone": "UTC"},
    "trunks": {"trunk": "t", "carrier": "288"},
    "factors": {"tariff_id": "x5-pa", "account_id": "A", "factor": "piu", "percent": "40", "received_on": "2024-01-01"},
    "rates": {"tariff_id": "x5-pa", "element": "e", "jurisdiction": "interstate", "unit": "minute", "rate": "0.01",
              "effective_from": "2024-01-01", "route": "direct"},
    "tariffs": {"tariff_id": "own", "name": "Own", "state": "OH"},
    "tariff_rules": {"tariff_id": "own", "rule": "pvu_applies", "value": "yes"},
    "npa_report": {"NPA_ID": "221", "USE": "G", "LOCATION": "PA", "COUNTRY": "US"},
}  # fmt: skip
BACKWARDS = {"effective_from": "2030-01-02", "effective_to": "2030-01-01"}

# The rule, how the wrong row differs from the right one, and words of its message.
WRONG = [
    ("accounts.tariff_id_is_known", {"account_id": "B", "tariff_id": "x5-paa"}, "Did you mean x5-pa"),
    ("accounts.effective_to_not_before_effective_from", {"carrier": "1", **BACKWARDS}, "is before"),
    ("accounts.one_account_a_carrier", {"account_id": "C", "carrier": "0288"}, "Row 2 has carrier '0288'"),
    ("accounts.one_tariff_id_an_account", {"tariff_id": "xo-fl"}, "one account for each tariff"),
    ("accounts.one_kind_an_account", {"carrier": "2", "kind": "lec"}, "another kind"),
    ("accounts.one_pvu_applies_an_account", {"carrier": "3", "pvu_applies": "no"}, "another pvu_applies"),
    ("accounts.one_tax_exempt_an_account", {"carrier": "4", "tax_exempt": "yes"}, "another tax_exempt"),
    ("end_offices.tariff_id_is_known", {"end_office": "F", "tariff_id": "none"}, "add it to inputs/tariffs"),
    ("end_offices.end_office_is_unique", {"end_office": "e"}, "more than one row"),
    ("end_offices.transport_miles_in_range", {"end_office": "G", "transport_miles": "-1"}, "0 or more"),
    ("end_offices.billing_pct_in_range", {"end_office": "H", "billing_pct": "100.01"}, "from 0 to 100"),
    ("trunks.end_office_is_known", {"trunk": "u", "end_office": "none"}, "inputs/end_offices"),
    ("trunks.trunk_is_unique", {"trunk": "T"}, "more than one row"),
    ("factors.tariff_id_is_known", {"tariff_id": "none"}, "not known"),
    ("factors.account_id_is_known", {"account_id": "none"}, "inputs/accounts"),
    ("factors.percent_in_range", {"factor": "pvu_customer", "percent": "101"}, "101 is out of range"),
    ("factors.percent_is_whole", {"factor": "plu", "percent": "12.5"}, "whole number"),
    ("factors.report_has_account", {"account_id": ""}, "belongs to an account"),
    ("factors.account_is_under_tariff", {"tariff_id": "xo-fl"}, "billed under x5-pa"),
    ("factors.no_tied_reports", {"percent": "41", "received_on": "2024-03-01", "effective_from": "1/1/24"}, "Row 2"),
    ("rates.tariff_id_is_known", {"tariff_id": "none"}, "not known"),
    ("rates.account_id_is_known", {"account_id": "none"}, "not known"),
    ("rates.rate_in_range", {"element": "f", "rate": "-0.00000001"}, "0 or more"),
    ("rates.miles_in_range", {"element": "g", "unit": "minute_mile", "miles": "-1"}, "0 or more"),
    ("rates.effective_to_not_before_effective_from", BACKWARDS, "is before"),
    ("rates.query_is_not_voip_or_local", {"jurisdiction": "voip", "unit": "lnp_query"}, "never VoIP"),
    ("rates.miles_are_per_mile", {"element": "h", "miles": "3"}, "minute_mile"),
    ("rates.account_is_under_tariff", {"tariff_id": "xo-fl", "account_id": "A"}, "billed under x5-pa"),
    ("rates.no_tied_rates", {"rate": "0.02", "route": "", "direction": "terminating"}, "Row 2"),
    ("tariffs.tariff_id_is_unique", {"tariff_id": "OWN"}, "more than one row"),
    ("tariffs.tariff_id_is_new", {"tariff_id": "xo-fl"}, "is shipped"),
    ("tariff_rules.tariff_id_is_known", {"tariff_id": "none"}, "not known"),
    ("tariff_rules.effective_to_not_before_effective_from", BACKWARDS, "is before"),
    ("tariff_rules.rule_is_in_scope", {"rule": "payment_days", "value": "30", "direction": "O"}, "direction"),
    ("tariff_rules.no_tied_rules", {"value": "no"}, "Row 2"),
    ("npa_report.area_code_is_unique", {"LOCATION": "OH"}, "more than one row"),
]
RULES = {f"{table.name}.{rule.name}": rule for table in all_tables() if table.name in RIGHT for rule in rules_of(table)}


def right_company(folder):
    company = Company(folder)
    for table, row in RIGHT.items():
        company.add(table, **row)
    return company


@pytest.fixture(scope="module")
def refused(tmp_path_factory):
    company, rows = right_company(tmp_path_factory.mktemp("gate")), {}
    for name, changes, _ in WRONG:
        table = name.partition(".")[0]
        company.add(table, **RIGHT[table] | changes)
        rows[name] = len(company.files[f"inputs/{table}.csv"]) + 1
    return *gate(company.write()), rows


@pytest.mark.parametrize(("name", "words"), [(name, words) for name, _, words in WRONG])
def test_a_wrong_row_is_named_by_file_row_and_column(refused, name, words):
    problems, failed, rows = refused
    place = f"inputs/{name.partition('.')[0]}.csv", rows[name]
    (problem,) = [problem for problem in problems if (problem.file, problem.row) == place]
    assert name in failed
    assert problem.column == RULES[name].column
    assert words in problem.message


def test_every_rule_has_a_wrong_row():
    assert {name for name, _, _ in WRONG} == set(RULES)


def test_rows_at_the_edge_of_each_rule_pass(tmp_path):
    company = right_company(tmp_path)
    for table, changes in [
        ("accounts", {"account_id": "B", "carrier": "9", "effective_to": "2024-01-31"}),
        ("accounts", {"account_id": "C", "carrier": "9", "effective_from": "2024-02-01", "effective_to": "12/31/9999"}),
        ("factors", {}),
        ("factors", {"factor": "pvu_company", "account_id": "", "percent": "0.25%"}),
        ("factors", {"factor": "plu", "percent": "100"}),
        ("rates", {"rate": "0", "route": "tandem"}),
        ("rates", {"element": "settled"}),
        ("rates", {"element": "settled", "rate": "0.02", "route": "", "direction": "terminating"}),
        ("rates", {"element": "settled", "rate": "0.03", "direction": "terminating"}),
    ]:
        company.add(table, **RIGHT[table] | changes)
    assert gate(company.write()) == ([], set())


@pytest.mark.parametrize(
    ("rule", "value", "words"),
    [("default_piu", "12.5", "whole number"), ("piu_due_day", "31", "1 to 28"), ("pvu_aplies", "yes", "pvu_applies")],
)
def test_a_rules_value_has_the_rules_kind(tmp_path, rule, value, words):
    company = right_company(tmp_path)
    company.add("tariff_rules", tariff_id="own", rule=rule, value=value)
    (problem,), _ = gate(company.write())
    assert (problem.row, words in problem.message) == (3, True)
