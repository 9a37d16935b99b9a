"""What out/report.html says."""

import re
from decimal import Decimal

import pytest
from report.reading import AWKWARD, columns_by_mart, read_page, rebuild, rewritten, usd
from support.company import query

from tollbook.report import charts
from tollbook.report.files import warm_up
from tollbook.sql import literal


@pytest.fixture(scope="module")
def page(pencil):
    return read_page(pencil)


@pytest.fixture(scope="module")
def demo_page(demo):
    return read_page(demo / "out")


def emptied(keep):
    def change(marts):
        for mart in columns_by_mart(marts):
            if not keep(mart):
                marts.execute(f"delete from {mart}")

    return change


def test_at_risk_adds_underbilled_to_overbilled_over_the_months_that_have_a_bill(page):
    assert page.figures() == {
        "Expected": "$348.00",
        "Billed": "$312.50",
        "At risk": "$80.50",
        "In draft": "$359.60",
        "Owed to us": "–",
    }
    assert page.find(class_="verdict")[0].text == (
        "For May 2024, $58.00 was underbilled and $22.50 was overbilled. All of the shortfall can still be back-billed."
    )


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ("recoverable_usd = 0", "None of the shortfall can still be back-billed."),
        ("recoverable_usd = 8", "$8.00 of the shortfall can still be back-billed."),
        ("underbilled_usd = 0", "For May 2024, $22.50 was overbilled."),
        ("underbilled_usd = 0, overbilled_usd = 0", "For May 2024, no error was found in the bills."),
        ("unverified_usd = 0.81", "back-billed. $0.81 cannot be judged yet."),
        ("unverified_usd = 0.80", "can still be back-billed."),
    ],
)
def test_the_verdict_says_what_is_recoverable_and_what_was_not_judged(pencil, tmp_path, change, verdict):
    page = read_page(rewritten(pencil, tmp_path, lambda marts: marts.execute(f"update fct_headline set {change}")))
    assert page.find(class_="verdict")[0].text.endswith(verdict)


def test_the_findings_worth_most_are_in_order_of_dollars(page):
    rows = page.rows("Findings worth most")
    stakes = [usd(row["At stake"]) for row in page.rows("Open findings") if row["At stake"]]
    assert [usd(row["At stake"]) for row in rows] == sorted(stakes, reverse=True)[:5]
    assert ("SHORT", "$58.00") in {(row["Account"], row["At stake"]) for row in rows}


def test_the_waterfall_leads_from_expected_to_billed(page):
    drawn = page.chart("Waterfall")
    steps = dict(zip(drawn[:12], drawn[12:], strict=True))
    assert {label: figure for label, figure in steps.items() if figure != "$0.00"} == {
        "Expected": "$348.00",
        "Volume": "-$58.00",
        "Rate": "+$22.50",
        "Billed": "$312.50",
    }
    assert page.total("Causes")["Net"] == "-$35.50"


@pytest.mark.parametrize(
    ("expected", "net", "floor"),
    [(1000, -100, 850), (1000, 0, 0), (100, -100, 0), (0, 50, 0), (0, -50, -75), (0, 0, 0)],
)
def test_the_waterfalls_floor_is_under_every_step_and_not_under_zero_without_need(expected, net, floor):
    cause = {"cause": "Rate", "net_usd": Decimal(net), "underbilled_usd": 0}
    first, _, last = steps = charts.waterfall_steps(Decimal(expected), Decimal(expected + net), [cause])
    assert (first.start, first.end, last.start, last.end) == (floor, expected, floor, expected + net)
    assert "NaN" not in charts.waterfall(steps)


@pytest.mark.parametrize("office", ["constructor", "__proto__", "toString", "a\x01b", "📞", "x" * 500, "0288"])
def test_the_calendar_draws_an_office_of_any_name(office):
    stretch = {"office": office, "status": "Missing", "first": 0, "after": 1}
    drawing = charts.feed_calendar([office], [stretch], 31, {0: "May 1"})
    assert drawing.count(charts.FEED_COLORS["Missing"]) == 2
    assert f">{office[0]}" in drawing


def test_a_figure_on_a_chart_keeps_cents_that_a_float_would_lose():
    amount = Decimal("9007199254740993.01")
    assert "$9,007,199,254,740,993.01" in charts.waterfall(charts.waterfall_steps(amount, amount, []))


def test_the_funnel_accounts_for_every_record(page):
    drawn = page.chart("Funnel")
    assert drawn[5:10] == ["14", "13", "11", "8", "4"]
    assert drawn[-4:] == ["less 1 rejected", "less 2 duplicate", "less 3 not billable", "less 4 held"]


def test_minutes_are_by_month_and_jurisdiction(page):
    assert [(row["Month"], row["Interstate"], row["VoIP"], row["Intrastate"]) for row in page.rows("Minutes")] == [
        ("2024-06", "400.00", "150.00", "450.00"),
        ("2024-05", "12,000.00", "4,500.00", "13,500.00"),
    ]
    assert {"2024-05", "2024-06", "Interstate", "Intrastate", "VoIP"} <= set(page.chart("Minutes"))


def test_an_accounts_section_has_its_own_rows_only(page):
    assert [row["Account"] for row in page.rows("Accounts")][:2] == ["SHORT", "DEAR"]
    dear = page.account("DEAR")
    assert [(row["Cause"], row["Difference"]) for row in dear.rows("Differences")] == [("Rate", "$22.50")]
    assert dear.total("Latest invoice lines")["Amount"] == "$116.00"
    months = page.account("RIGHT").rows("Months")
    assert [(row["Expected, no bill"], row["Billed"]) for row in months] == [("$11.60", ""), ("", "$116.00")]


def test_names_stay_text(page):
    assert set(AWKWARD) <= {row["Name"] for row in page.rows("Accounts")}
    assert page.find("h1")[0].text == "</title><script>{{ x }} & Co"
    assert (len(page.find("script")), page.find("img")) == (1, [])


@pytest.mark.parametrize("text", ["</text></svg><script>", "{{ x }}'\"\\"])
def test_every_column_of_a_users_text_stays_text_in_tables_and_charts(demo, tmp_path, text):
    free = {"account_id", "end_office", "name", "message", "description", "file_name", "ledger_account", "cure"}
    free |= {"explanation", "invoice_number", "invoice_numbers", "reason", "section", "service_id", "dispute_id"}

    def change(marts):
        for mart, columns in columns_by_mart(marts).items():
            for column in free.intersection(columns):
                marts.execute(f"update {mart} set {column} = {literal(text)} || {column}")

    page = read_page(rewritten(demo / "out", tmp_path, change))
    assert len(page.find("script")) == 1
    assert f"{text}FL-300" in {row["Account"] for row in page.rows("Accounts")}
    assert any(label.startswith(text[:12]) for label in page.chart("Calendar"))


def test_no_phone_number_is_shown(pencil):
    assert "2155550199" in query(pencil.parent, "from fct_rejected_records")[0]["record_text"]
    assert re.findall(r"\d{3}55501\d\d", " ".join(cell.text for cell in read_page(pencil).find("td"))) == []


def test_the_page_names_no_other_file_or_address(demo, demo_page):
    targets = {each.attributes["href"] for each in demo_page.find() if "href" in each.attributes}
    assert targets - {f"#{each.attributes.get('id')}" for each in demo_page.find()} == {"data:,"}
    assert re.findall(r"https?:|src=|@import", (demo / "out/report.html").read_text(encoding="utf-8")) == []


def test_each_line_other_than_usage_shows_and_so_does_each_estimate(demo, demo_page):
    for title, lines in (
        ("Lines other than usage", "fct_invoice_lines where kind != 'usage'"),
        ("Estimated usage", "fct_usage_charges where is_estimated and amount_usd is not null"),
    ):
        wanted = query(demo, f"select account_id, description, amount_usd from {lines}")
        shown = [(row["Account"], row["Line"], usd(row["Amount"])) for row in demo_page.rows(title) if row["Amount"]]
        assert sorted(shown) == sorted(tuple(line.values()) for line in wanted) != []
    kinds = {row["Kind"] for row in demo_page.rows("Lines other than usage")}
    assert kinds == {"Recurring", "One-time", "Credit", "Adjustment", "Late charge", "Tax"}


def test_a_held_charge_shows_with_its_cure(demo, tmp_path):
    hold = "update fct_other_charges set hold_reason = 'no_price', cure = 'Price it.' where item = 'pic_change_manual'"
    page = read_page(rewritten(demo / "out", tmp_path, lambda marts: marts.execute(hold)))
    assert ("PA-100", "Price it.") in {(row["Account"], row["What to do"]) for row in page.rows("Held charges")}


def test_the_finance_tables_agree_with_each_other(demo_page):
    journal = {row["Ledger account"]: row["Debits less credits"] for row in demo_page.rows("Journal totals")}
    owed = demo_page.figures()["Owed to us"]
    assert usd(owed) > 0
    assert demo_page.total("Aging")["Open"] == demo_page.total("Invoices")["Open"] == owed
    assert demo_page.rows("Roll-forward")[0]["Closing"] == journal["1200 Accounts receivable"] == owed
    assert demo_page.total("Journal totals")["Debits less credits"] == "$0.00"
    assert demo_page.total("Invoices")["Total"] == demo_page.total("Charges by kind")["Invoiced"]
    assert [(row["Status"], row["Claimed"]) for row in demo_page.rows("Disputes")] == [("Open", "$85.00")]


def test_the_headline_agrees_with_the_tables_under_it(demo_page):
    figures, causes = demo_page.figures(), demo_page.total("Causes")
    assert usd(figures["Expected"]) + usd(causes["Net"]) == usd(figures["Billed"])
    assert usd(causes["Underbilled"]) + usd(causes["Overbilled"]) == usd(figures["At risk"])
    assert demo_page.total("Months")["Expected"] == figures["Expected"]
    accounts = demo_page.total("Accounts")
    assert [accounts[name] for name in ("Expected", "Billed", "At risk", "In draft")] == list(figures.values())[:4]


def test_months_before_the_first_call_or_bill_are_not_shown_for_an_old_circuit(demo_page):
    assert demo_page.rows("Months")[-1]["Month"] == demo_page.account("FL-300").rows("Months")[-1]["Month"] == "2024-01"


def test_a_deadline_before_the_as_of_date_is_marked(demo_page):
    deadlines = {row["Act by"] for row in demo_page.rows("Differences")}
    assert {"2024-05-05 passed", "2026-02-28"} <= deadlines


def test_the_calendar_has_every_office_and_a_mark_for_each_gap(demo, demo_page):
    assert {row["end_office"] for row in query(demo, "from dim_end_offices")} <= set(demo_page.chart("Calendar"))
    gaps = [(row["From"], row["Days missing"], row["Days estimated"]) for row in demo_page.rows("Missing days")]
    assert gaps == [("2024-06-18", "1", "1"), ("2024-06-11", "2", "0")]
    for status in ("Missing", "Lost, and estimated"):
        # The second is in the legend.
        assert len(demo_page.part("usage").find("path", fill=charts.FEED_COLORS[status])) == 2


def test_with_no_bill_nothing_is_called_billed_or_at_risk(pencil, tmp_path):
    def change(marts):
        emptied(lambda mart: "variance" not in mart)(marts)
        marts.execute("update fct_monthly_kpis set bill_source = null")
        rebuild(marts, pencil, "fct_headline", "fct_monthly_causes")

    page = read_page(rewritten(pencil, tmp_path, change))
    assert list(page.figures().values())[:3] == ["$359.60", "–", "–"]
    assert "The tariffs give $359.60 for May to June 2024." in page.text
    assert page.chart("Waterfall") == []


def test_with_nothing_at_all_the_page_says_what_to_do(pencil, tmp_path):
    def change(marts):
        emptied(lambda mart: False)(marts)
        rebuild(marts, pencil, "fct_headline")

    page = read_page(rewritten(pencil, tmp_path, change))
    assert set(page.figures().values()) == {"–"}
    assert (page.find("table"), page.find("svg")) == ([], [])
    assert "Put call records in cdrs/" in page.find(class_="verdict")[0].text


def test_the_same_marts_give_the_same_bytes(demo, tmp_path_factory):
    warm_up()
    first, second = (rewritten(demo / "out", tmp_path_factory.mktemp("same"), lambda marts: None) for _ in range(2))
    for name in ("report.html", "report.xlsx"):
        assert (first / name).read_bytes() == (second / name).read_bytes()


@pytest.mark.slow
def test_a_large_page_stays_small_with_whole_totals_and_says_where_the_rest_is(large, demo_page):
    page = read_page(large)
    assert (large / "report.html").stat().st_size < 5_000_000
    assert len(page.find(class_="account")) == 504
    assert len([label for label in page.chart("Calendar") if "DS0" in label]) == 200
    assert len(page.rows("Invoices")) == 50
    assert usd(page.total("Invoices")["Total"]) == usd(demo_page.total("Invoices")["Total"]) * 63 * 4
    assert "tollbook export fct_invoices gives the rest" in page.part("finance").text
