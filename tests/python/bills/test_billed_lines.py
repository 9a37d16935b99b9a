"""`int_billed_lines` and the findings about a bill's file, rendered with no dbt build."""

import datetime as dt

import pytest
from support.gate import gate, read

from tollbook.problems import MOST_ROWS_NAMED, condensed
from tollbook.sql import connect
from tollbook.warehouse.renderer import Models
from tollbook.warehouse.sources import add_inputs

HEADER = "invoice_number,carrier,period,end_office,direction,jurisdiction,element,unit,quantity,rate,amount\n"
ALDER = "1,701,2026-08,aldrohxads0,O,intrastate"


def rows(workspace, model, columns, order="line_id"):
    inputs = read(workspace)
    assert inputs.problems == []
    with connect() as connection:
        add_inputs(connection, inputs, dt.date(2026, 11, 5))
        return connection.sql(f"select {columns} from {Models(connection).ref(model)} order by {order}").fetchall()


def test_an_element_takes_the_tariffs_name_and_unit(desk):
    names = ["Local  SWITCHING,", "Tandem-Facility.,", "TollFree Query,", "Toll Free Query,lnp_query", "Port X,", ","]
    desk.put("b.csv", HEADER + "".join(f"{ALDER},{name},10,0.1,1\n" for name in [*names, "Composite,"]))
    assert rows(desk.workspace, "int_billed_lines", "element, element_name, unit") == [
        ("local_switching", "Local  SWITCHING", "minute"),
        ("tandem_facility", "Tandem-Facility.", "minute_mile"),
        ("toll_free_query", "TollFree Query", "toll_free_query"),
        ("toll_free_query", "Toll Free Query", "lnp_query"),
        ("port x", "Port X", "minute"),
        (None, None, "minute"),
        (None, "Composite", "minute"),
    ]


def test_the_rate_tells_which_of_an_elements_units_is_meant(desk):
    with (desk.workspace.inputs / "rates.csv").open("a") as file:
        file.write("own-oh,query,intrastate,lnp_query,0.003,2012-01-01,\n")
        file.write("own-oh,query,intrastate,feature_query,0.001,2012-01-01,\n")
    desk.put("b.csv", f"{HEADER}{ALDER},Query,,10,0.003,0.03\n{ALDER},Query,,10,0.001,0.01\n")
    assert rows(desk.workspace, "int_billed_lines", "unit") == [("lnp_query",), ("feature_query",)]


def test_an_amount_with_no_quantity_and_rate_is_a_lump_sum(desk):
    desk.put(
        "b.csv",
        "invoice_number,account_id,period,end_office,element,item,kind,amount\n"
        "1,A0701,2026-08,,,,,1.23-\n1,A0701,2026-08,ALDROHXADS0,Local Switching,,,1.23 CR\n"
        "1,A0701,2026-08,,,,credit,(1.23)\n1,A0701,2026-08,,,ds1,,1.23\n1,A0701,2026-08,,,,tax,1.23\n",
    )
    assert rows(desk.workspace, "int_billed_lines", "is_lump_sum, is_usage, element, cast(amount as varchar)") == [
        (True, False, None, "-1.23"),
        (True, False, "local_switching", "-1.23"),
        (True, False, None, "-1.23"),
        (False, False, None, "1.23"),
        (False, False, None, "1.23"),
    ]


@pytest.fixture
def two_tariffs(desk):
    with (desk.workspace.inputs / "accounts.csv").open("a") as file:
        file.write("PA701,Bluefinch Long Distance,0701,x5-pa,\n")
    with (desk.workspace.inputs / "end_offices.csv").open("a") as file:
        file.write("PHLAPA01DS0,x5-pa,America/New_York\n")
    return desk


def test_the_end_office_tells_which_of_a_carriers_accounts_is_billed(two_tariffs):
    lines = [f"{ALDER},,,1,1,1", "2,701,2026-08,PHLAPA01DS0,O,intrastate,,,1,1,1", "2,701,2026-08,,,,,,,,5"]
    assert two_tariffs.put("b.csv", HEADER + "\n".join(lines)).lines("account_id") == ["A0701", "PA701", "PA701"]


def test_a_carrier_that_could_be_either_account_is_refused(two_tariffs):
    (problem,) = two_tariffs.put("b.csv", f"{HEADER}2,701,2026-08,,,,,,,,5\n").problems()
    assert problem.startswith("billed/b.csv, row 2, column account_id: '0701' could be account A0701 or PA701.")


def test_a_period_in_mid_month_is_that_month_and_a_high_finding(desk):
    for day in ("01", "15", "31"):
        desk.put(f"{day}.csv", f"{HEADER}{day},701,08/{day}/2026,,,,,,,,5\n")
    assert rows(desk.workspace, "int_billed_lines", "period") == [(dt.date(2026, 8, 1),)] * 3
    ((rule, severity, message),) = rows(desk.workspace, "int_control_bill_files", "rule, severity, message", "all")
    assert (rule, severity) == ("period_is_a_day", "high")
    assert message.startswith("billed/15.csv has a day in mid-month as the period of 1 line, such as 2026-08-15 in")
    assert "usage_thru" in message


def test_a_total_that_its_lines_do_not_give_is_a_finding(desk):
    desk.put("b.csv", HEADER + f"{ALDER},,,10,0.1,1\n" * 2 + "Total,,,,,,,,,,3.50\n").saved("b.csv")
    columns = "rule, account_id, period, cast(amount_usd as varchar), message"
    ((*found, message),) = rows(desk.workspace, "int_control_bill_files", columns, "all")
    assert found == ["bill_total", "A0701", dt.date(2026, 8, 1), "1.50"]
    assert message.startswith('billed/b.csv, row 4: "Total" is $3.50, but the sum of its 2 lines is $2.00.')


def test_errors_beyond_those_that_are_named_are_counted(desk):
    desk.put("b.csv", HEADER + "1,701,2026-08,,O,intrastate,,,1,1,one\n" * (MOST_ROWS_NAMED + 234))
    problems = gate(desk.workspace)[0]
    assert len(problems) == 2 * MOST_ROWS_NAMED
    assert [line.partition(": ")[0] for line in condensed(problems) if "1,234 rows (2, 3, 4," in line] == [
        "billed/b.csv, row 2, column amount",
        "billed/b.csv, row 2, column end_office",
    ]
