"""Claims for the errors on another system's bills."""

from collections.abc import Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, no_clash, not_before, unique
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.inputs.tables.accounts import ACCOUNT_ID, END_OFFICE
from tollbook.inputs.tables.finance import above_zero
from tollbook.problems import quoted

SCOPE = ("account_id", "period", "effect", "cause", "end_office")


def _within_the_claim(column: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        if None in (row[column], row["amount"]) or row[column] <= row["amount"]:
            return None
        return f"{row[column]} is more than the {row['amount']} claimed. Correct it, leaving out any tax or interest."

    return holds(f"{column}_is_claimed", column, f"No more is {column} than was claimed.", fault)


def _entered_twice(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if row["reference"] is None or (row["reference"], row["amount"]) != (earlier["reference"], earlier["amount"]):
        return None
    return f"Row {earlier['input_row']} claims the same dollars under {quoted(row['reference'])}. Keep one of them."


CLAIMS = Table(
    "claims",
    "Claims for errors on the bills in `billed/`. `tollbook claim` adds the rows. Enter the answer on the same row.",
    [
        Column("claim_id", cells.CODE, "The claim number, never used again.", True),
        ACCOUNT_ID,
        Column("period", cells.PERIOD, "The period of the errors, as in `fct_variances`.", True),
        Column("effect", cells.choice("overbilled", "underbilled"), "Whether too much or too little was billed.", True),
        Column("amount", cells.MONEY, "The amount claimed, above 0.", True),
        Column("opened_on", cells.DATE, "The date of the claim.", True),
        Column("cause", cells.choice(*cells.CAUSES), "The one cause that it covers; all if blank."),
        Column(
            "end_office",
            cells.CODE,
            "The one end office that it covers; all if blank.",
            refers_to=END_OFFICE,
            may_be_unknown=True,
        ),
        Column("reference", cells.CODE, "The other side's number for it."),
        Column("agreed", cells.MONEY, "The amount that the other side has agreed to."),
        Column("recovered", cells.MONEY, "All that has come back so far, if the bills do not show it all."),
        Column("closed_on", cells.DATE, "When it was settled or given up."),
        Column("note", cells.TEXT, "Anything that you want to remember."),
    ],
    [
        unique("claim_id"),
        above_zero("Write the amount claimed with no sign: the effect gives the direction."),
        between("agreed", 0),
        between("recovered", 0),
        _within_the_claim("agreed"),
        _within_the_claim("recovered"),
        not_before("closed_on", "opened_on"),
        no_clash(
            "claim_is_entered_once",
            "reference",
            "No two claims have the same scope, amount and reference.",
            lambda row: tuple(row[column] for column in SCOPE),
            _entered_twice,
        ),
    ],
)

TABLES = (CLAIMS,)
