"""The demo, which also shows that all the parts work together."""

import re
import shutil
from decimal import Decimal

import pytest
from support.company import query, tollbook
from support.demo import built_demo
from support.gate import read

from tollbook.demo import vendor_bill
from tollbook.publish.database import published
from tollbook.workspace import Workspace

MAIN_CONTROLS = {
    "held_usage", "rejected_records", "conflicting_duplicates", "overlapping_sources", "missing_days", "usage_swing",
    "long_calls", "no_calling_number", "unknown_trunks", "piu_mismatch", "missing_piu", "stale_factor",
    "late_factor_report", "pvu_jump", "originating_voip", "federal_toll_free_query", "federal_terminating_end_office",
}  # fmt: skip


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return built_demo(tmp_path_factory)


def values(demo, sql):
    return {next(iter(row.values())) for row in query(demo, sql)}


def test_each_planted_fault_is_found_under_its_cause_for_its_amount_and_nothing_else_is(demo):
    with published(Workspace(demo)) as marts:
        right = vendor_bill.right_lines(marts)
    billed = vendor_bill.with_faults(right)

    def total(lines, fault):
        invoice = fault.account_id, f"2024-{fault.month:02}-01"
        return sum(Decimal(line["amount"]) for line in lines if (line["account_id"], str(line["period"])) == invoice)

    planted = {
        (each.cause, each.account_id, each.month, total(billed, each) - total(right, each))
        for each in vendor_bill.FAULTS
    }
    found = query(
        demo,
        "select cause, account_id, month(period), sum(amount_usd) from fct_variances "
        "where period < '2024-04-01' and cause != 'unverified' group by all",
    )
    assert {tuple(row.values()) for row in found} == planted
    assert len({cause for cause, *_ in planted}) == 8


def test_the_vendors_export_is_read_as_it_was_made_by_the_source_that_inspect_saves(demo, tmp_path):
    with published(Workspace(demo)) as marts:
        made = vendor_bill.with_faults(vendor_bill.right_lines(marts))
    inputs, columns = read(Workspace(demo)), [name for name in made[0] if name not in ("kind", "unit")]
    assert [[line[name] for name in columns] for line in inputs.packed["billed"]] == [
        [line[name] for name in columns] for line in made
    ]
    assert inputs.rows["billed_total_differences"] == []
    for folder in ("inputs", "billed"):
        shutil.copytree(demo / folder, tmp_path / folder)
    (tmp_path / "tollbook.yml").write_text("company: A\n")
    assert tollbook("inspect", "billed/vendor.csv", "--write", cwd=tmp_path).returncode == 0
    assert (tmp_path / "tollbook.yml").read_text().partition("sources:\n")[2] in (demo / "tollbook.yml").read_text()


def test_it_trips_each_main_control(demo):
    assert MAIN_CONTROLS - values(demo, "select rule from fct_findings") == set()
    assert values(demo, "select rule from fct_findings where status = 'accepted'") == {"late_factor_report"}


def test_it_has_every_kind_of_line_under_four_tariffs(demo):
    kinds = {"usage", "recurring", "one_time", "credit", "adjustment", "late_charge", "tax"}
    assert values(demo, "select kind from fct_invoice_lines") == kinds
    assert values(demo, "select jurisdiction from fct_usage_charges") == {"interstate", "intrastate", "voip", "local"}
    assert values(demo, "select is_estimated from fct_usage_charges") == {True, False}
    assert len(values(demo, "select tariff_id from fct_usage_charges where amount_usd > 0")) == 4


def test_the_late_file_is_an_adjustment_in_june_and_a_variance_on_our_own_may_invoices(demo):
    late = "select account_id, sum(amount_usd) as usd from {} where {} group by all order by all"
    adjusted = query(demo, late.format("fct_invoice_lines", "kind = 'adjustment' and period = '2024-06-01'"))
    varied = query(
        demo,
        late.format(
            "(select account_id, period, -amount_usd as amount_usd from fct_variances)", "period = '2024-05-01'"
        ),
    )
    assert [row["account_id"] for row in adjusted] == ["PA-100", "PA-110"]
    assert [row["account_id"] for row in varied] == ["PA-100", "PA-110"]
    # Causes of a few cents are within the variances' tolerance.
    assert all(
        abs(ours["usd"] - theirs["usd"]) < Decimal("0.25") for ours, theirs in zip(adjusted, varied, strict=True)
    )


def test_every_number_is_fictional_and_every_supplied_rate_says_that_it_is_made_up(demo):
    numbers = re.findall(r"\b1?\d{3}(\d{7}),", "".join(path.read_text() for path in demo.glob("cdrs/*/*.csv")))
    assert len(numbers) > 500_000
    assert {number[:5] for number in numbers} == {"55501"}
    for table in ("rates", "items", "taxes"):
        assert all("made up" in line for line in (demo / f"inputs/{table}.csv").read_text().splitlines()[1:])


def test_explain_shows_a_closed_period_as_sent_and_as_known_today(demo):
    (gap,) = query(demo, "from fct_adjustments where account_id = 'PA-100'")
    text = " ".join(tollbook("explain", "PA-100", "2024-05", "-w", demo).stdout.split())
    assert f"Expected on today's knowledge: ${gap['expected_usd']}" in text
    assert f"${gap['billed_usd']} Invoice total" in text
    assert "goes on the first open invoice as an adjustment" in text


def test_explain_shows_a_circuit_and_its_outage(demo):
    # Two circuits at $200, 60% intrastate. Out for 10.5 hours, which is 3/5 of a day: 240 × 0.6 ÷ 30.
    filters = "--service", "ef-2001", "--jurisdiction", "intrastate"
    text = tollbook("explain", "PG-200", "2024-06", *filters, "-w", demo).stdout
    assert re.findall(r"Amount +(\S+)", text) == ["$240.00", "-$4.80"]


def test_the_demo_never_overwrites_a_folder(demo, tmp_path):
    assert tollbook("demo", demo).returncode == 0
    (tmp_path / "mine.csv").write_text("mine")
    refused = tollbook("demo", tmp_path)
    assert (refused.returncode, "is not empty" in refused.stderr) == (1, True)
