"""What a tariff sells besides usage, and its rules for facilities and outages."""

import re
from collections.abc import Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, no_clash, not_before
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.inputs.tables.accounts import ACCOUNT, ACCOUNT_IS_UNDER_TARIFF, TARIFF, TARIFF_ID

PRICE = cells.decimal(7, 5, "dollars, up to 5 decimals")
DAYS = cells.decimal(3, 4)
NAME = cells.Kind("code", "varchar", lambda text: re.sub(r"[\s-]+", "_", text.lower()))
"""An item or a cause: `DS1 entrance` is `ds1_entrance`."""
CATEGORY = cells.choice("switched", "special")

# Each formula, with the columns of its item that it reads.
FORMULAS = {
    "order_change": ("one_time", "early_price", "late_price", "days"),
    "plus_month": ("one_time",),
    "plus_month_and_installation": ("one_time",),
    "late_cancellation": ("one_time", "days"),
    "expedite": ("days", "percent"),
    "share_of_installation": ("percent",),
    "cost_up_to_contract": (),
    "credit": (),
}
PRICES = ("monthly", "per_mile", "one_time", "additional", "early_price", "late_price")

ANY_TARIFF = Column("tariff_id", cells.LOWER_CODE, "The tariff; blank for every tariff.", refers_to=TARIFF)
FOR_CATEGORY = Column("category", CATEGORY, "Limits it to switched or special access.")
SECTION = Column("section", cells.TEXT, "Where it is stated, to be cited on the bill.")


def stated_once(name: str, column: str, key: Sequence[str]) -> Rule:
    def clash(_row: Row, earlier: Row, _: Sequence[Row]) -> str:
        return f"Row {earlier['input_row']} is for the same {', '.join(key[:-1])} and {key[-1]}. Keep one of them."

    description = f"No two rows have the same {', '.join(key)}."
    return no_clash(name, column, description, lambda row: tuple(row[each] for each in key), clash)


def _lacks_price(row: Row, _: Inputs) -> str | None:
    if row["additional"] is not None and row["one_time"] is None:
        return "It prices additional units but not the first. Fill in one_time."
    if all(row[name] is None for name in (*PRICES, "icb", "formula", "days", "percent", "taxable", "apportioned")):
        return "It has no price. Fill in monthly or one_time, or say in icb which price each row will give."
    return None


def _lacks_formula_terms(row: Row, _: Inputs) -> str | None:
    blank = [name for name in FORMULAS.get(row["formula"], ()) if row[name] is None]
    return f"The {row['formula']} formula needs {' and '.join(blank)}. Fill that in." if blank else None


def _half_a_step(row: Row, _: Inputs) -> str | None:
    if (row["step_minutes"] is None) != (row["step_days"] is None):
        return "A step needs both step_minutes and step_days. Fill in both, or neither."
    return None


TABLES = (
    Table(
        "items",
        "Items of your own, and interstate, later or contract prices of shipped ones. "
        "A blank cell leaves the shipped value in force.",
        [
            ANY_TARIFF,
            Column("item", NAME, "Its code. `tollbook tariffs ID` lists the shipped ones.", True),
            Column("description", cells.TEXT, "Its name on the bill."),
            Column(
                "jurisdiction",
                cells.choice("intrastate", "interstate"),
                "The share that it prices.",
                default="intrastate",
            ),
            Column("monthly", PRICE, "The fixed charge for a month."),
            Column("per_mile", PRICE, "The charge for a mile for a month."),
            Column("one_time", PRICE, "The one-time charge. For a monthly item, its installation."),
            Column("additional", PRICE, "The one-time charge for each unit after the first."),
            Column("effective_from", cells.DATE, "Its first day."),
            Column("effective_to", cells.LAST_DAY, "Its last day."),
            Column("account_id", cells.CODE, "Makes it a contract for this account.", refers_to=ACCOUNT),
            Column("category", CATEGORY, "Whose facility rules it follows; `switched` if blank."),
            Column("terminations", cells.WHOLE_NUMBER, "If it is priced per end: the usual number of ends."),
            Column(
                "icb",
                cells.choice("monthly", "one_time", "both", "either"),
                "Which prices are set case by case. `either` is a service or a charge, with no installation.",
            ),
            Column("formula", cells.choice(*FORMULAS), "One of the [formulas](facilities.md#formulas)."),
            Column("days", cells.WHOLE_NUMBER, "The formula's number of days."),
            Column("percent", cells.PERCENT, "The formula's percentage."),
            Column("early_price", PRICE, "For `order_change`: the price just after the order."),
            Column("late_price", PRICE, "For `order_change`: the price just before the due date."),
            Column("up_to_quantity", cells.WHOLE_NUMBER, "Limits it to quantities up to this."),
            Column("is_ceiling", cells.YES_NO, "`yes` if a charge may not be priced above `one_time`."),
            Column("apportioned", cells.YES_NO, "`no` if the PIU does not split it."),
            Column("taxable", cells.YES_NO, "`no` if no tax or surcharge falls on it."),
            SECTION,
        ],
        [
            *(between(name, 0, 100_000 if name == "per_mile" else None, places=5) for name in PRICES),
            *(between(name, 1) for name in ("days", "up_to_quantity")),
            between("terminations", 1, 100),
            between("percent", 0, 100),
            not_before("effective_to", "effective_from"),
            ACCOUNT_IS_UNDER_TARIFF,
            holds("item_has_price", "one_time", "An item has a price, or says who gives it.", _lacks_price),
            holds("formula_has_terms", "formula", "A formula has the figures that it needs.", _lacks_formula_terms),
            stated_once(
                "no_tied_items",
                "item",
                ("tariff_id", "item", "jurisdiction", "account_id", "up_to_quantity", "effective_from"),
            ),
        ],
        seed="catalogue/catalogue_items.csv",
    ),
    Table(
        "facility_rules",
        "A tariff's rules for monthly services. A blank cell leaves the shipped value in force.",
        [
            ANY_TARIFF,
            FOR_CATEGORY,
            Column("minimum_months", cells.WHOLE_NUMBER, "The months that a service owes at least; 1 by default."),
            Column("uses_usage_piu", cells.YES_NO, "`yes` if the usage PIU stands in for a missing facility PIU."),
            Column(
                "federal_above_pct",
                cells.PERCENT,
                "Above this PIU a service is wholly interstate, and up to it wholly intrastate.",
            ),
            Column("closed_from", cells.DATE, "The first day on which no new service may be ordered."),
            Column(
                "remaining_term",
                cells.choice("always", "for_cause", "never"),
                "When a service that ends early owes the rest of its term; `never` by default.",
            ),
            Column("discount_pct", cells.PERCENT, "The yearly rate at which the rest of the term is discounted."),
            Column("notice_days", cells.WHOLE_NUMBER, "The days for which a service runs on after notice."),
            Column("most_postponed_days", cells.WHOLE_NUMBER, "The most days by which a customer can put off billing."),
            Column(
                "late_postponement_days",
                cells.WHOLE_NUMBER,
                "A postponement asked within so many days of the due date does not put off billing.",
            ),
            Column("merge_from_minutes", cells.WHOLE_NUMBER, "The shortest outage that is added to others."),
            Column("merge_within_hours", cells.WHOLE_NUMBER, "Outages this soon after the first count as one."),
            Column("most_credit_days", cells.WHOLE_NUMBER, "The most days credited in a month; 30 by default."),
            Column("minimum_section", cells.TEXT, "Where the minimum is stated."),
            Column("share_section", cells.TEXT, "Where apportionment is stated."),
            Column("term_section", cells.TEXT, "Where the rest of the term is stated."),
            Column("notice_section", cells.TEXT, "Where the notice is stated."),
            Column("postponement_section", cells.TEXT, "Where the limit on postponement is stated."),
        ],
        [
            between("minimum_months", 0, 120),
            *(between(name, 0, 3650) for name in ("notice_days", "most_postponed_days", "late_postponement_days")),
            *(between(name, 0, 100) for name in ("federal_above_pct", "discount_pct")),
            *(between(name, 0) for name in ("merge_from_minutes", "merge_within_hours", "most_credit_days")),
            stated_once("no_tied_facility_rules", "tariff_id", ("tariff_id", "category")),
        ],
        seed="catalogue/catalogue_facility_rules.csv",
    ),
    Table(
        "outage_schedules",
        "The days credited for an outage, one row a band of lengths. Your rows replace the whole shipped schedule.",
        [
            TARIFF_ID,
            FOR_CATEGORY,
            Column("from_minutes", cells.WHOLE_NUMBER, "Where the band starts. It runs to the next one.", True),
            Column("starts_above", cells.YES_NO, "`yes` if an outage of just that length is in the band before."),
            Column("days", DAYS, "The days credited for any outage in the band."),
            Column("days_per_24_hours", DAYS, "Further days for each full 24 hours; also the most for the rest."),
            Column("step_minutes", cells.WHOLE_NUMBER, "The steps in which the rest is counted."),
            Column("step_days", DAYS, "Further days for each step."),
            Column("part_over_minutes", cells.WHOLE_NUMBER, "A part of a step counts if longer than this; 0 if blank."),
            Column("free_minutes", cells.WHOLE_NUMBER, "Minutes left out before hours and steps are counted."),
            SECTION,
        ],
        [
            *(between(name, 0) for name in ("from_minutes", "part_over_minutes", "free_minutes")),
            *(between(name, 0, places=4) for name in ("days", "days_per_24_hours", "step_days")),
            between("step_minutes", 1),
            holds("step_is_whole", "step_days", "A step has a length and a credit.", _half_a_step),
            stated_once("no_tied_bands", "from_minutes", ("tariff_id", "category", "starts_above", "from_minutes")),
        ],
        seed="catalogue/catalogue_outage_schedules.csv",
    ),
    Table(
        "outage_causes",
        "Your own codes for the causes of outages, and whether each earns a credit.",
        [
            ANY_TARIFF,
            Column("cause", NAME, "The cause, as in `inputs/outages`.", True),
            Column("is_credited", cells.YES_NO, "`no` if the tariff excludes it.", True),
            SECTION,
        ],
        [stated_once("no_tied_causes", "cause", ("tariff_id", "cause"))],
        seed="catalogue/catalogue_outage_causes.csv",
    ),
)
