"""Payments, disputes, balances brought forward, the chart of accounts, and the settings of the close.

What must agree with closed invoices is checked in `tollbook.quality.ledger_agreement`.
"""

import re
from dataclasses import replace

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, not_before, unique
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Setting, Table
from tollbook.inputs.tables.accounts import ACCOUNT_ID
from tollbook.problems import quoted

REVERSAL_KINDS = ("returned", "refund")
RECEIPT_KINDS = ("payment", "advance", "deposit")
LEDGER_ROLES = (
    "cash", "receivables", "accrued_revenue", "deferred_revenue", "advances", "deposits", "taxes_payable",
    "opening_balances", "usage_revenue", "recurring_revenue", "one_time_revenue", "late_charge_revenue",
    "service_credits", "dispute_credits", "bad_debt", "deposit_interest",
)  # fmt: skip

# An account that has left inputs/accounts may still owe, and pay.
PAST_OR_PRESENT_ACCOUNT = replace(ACCOUNT_ID, may_be_unknown=True)


def _drop_sign(row: Row) -> None:
    """Bank statements show money going out as negative. The kind already says so."""
    if row["kind"] in REVERSAL_KINDS and row["amount"] is not None:
        row["amount"] = abs(row["amount"])


def above_zero(cure: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        return f"{row['amount']} is not above 0. {cure}" if row["amount"] is not None and row["amount"] <= 0 else None

    return holds("amount_is_above_zero", "amount", "amount is above 0.", fault)


def _reverses_nothing(row: Row, _: Inputs) -> str | None:
    if row["reverses"] is None or row["kind"] in (None, *REVERSAL_KINDS):
        return None
    return f"A {row['kind']} reverses nothing. Leave it blank, or make the kind returned or refund."


def _deposit_names_invoice(row: Row, _: Inputs) -> str | None:
    if row["kind"] != "deposit" or row["invoice_number"] is None:
        return None
    return "A deposit is held, and pays no invoice. Leave it blank, or make the kind payment or deposit_applied."


def _half_resolved(row: Row, _: Inputs) -> str | None:
    if (row["resolved_on"] is None) == (row["resolved_for"] is None):
        return None
    return "A resolved dispute has both resolved_on and resolved_for. Fill in both, or neither while it is open."


def _wrong_credit(row: Row, _: Inputs) -> str | None:
    if not row["credited"] or row["amount"] is None:
        return None
    if row["resolved_for"] != "customer":
        return "Only a dispute resolved for the customer is credited. Write customer in resolved_for, or blank this."
    if row["credited"] > row["amount"]:
        return f"{row['credited']} is more than the {row['amount']} in dispute. Correct one of them."
    return None


def _lacks_first_period(row: Row, inputs: Inputs) -> str | None:
    if inputs.settings.get("first_period"):
        return None
    return f"{quoted(row['invoice_number'])} has no month to be brought into. Set first_period in tollbook.yml."


def _prefix(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]{0,15}", text):
        raise cells.CellError("is not a letter and up to 15 more letters, digits, - or _. Write it like INV-.")
    return text


TABLES = (
    Table(
        "payments",
        "Money received and given back. A close freezes the rows up to its bill date: they may then leave the file, "
        "but not change.",
        [
            Column("payment_id", cells.CODE, "Your id for it, never used again.", True),
            PAST_OR_PRESENT_ACCOUNT,
            Column("received_on", cells.DATE, "The day on which the money moved.", True),
            Column("amount", cells.MONEY, "Above 0; the kind gives the direction.", True),
            Column(
                "invoice_number",
                cells.CODE,
                "The invoice that it pays, ours or in `billed/`. If blank, our oldest. A payer must name one.",
            ),
            Column(
                "kind",
                cells.choice(*RECEIPT_KINDS, *REVERSAL_KINDS, "write_off", "deposit_applied", writeoff="write_off"),
                "`returned` is a payment that bounced. `deposit_applied` pays invoices out of the deposit.",
                default="payment",
            ),
            Column(
                "reverses",
                cells.CODE,
                "The payment_id that a `returned` or `refund` row reverses; if blank, the latest of the same amount.",
            ),
        ],
        [
            unique("payment_id"),
            above_zero("For money that went back, make the kind returned or refund."),
            holds("only_undoing_reverses", "reverses", "Only a return or a refund reverses.", _reverses_nothing),
            holds("deposit_names_no_invoice", "invoice_number", "A deposit names no invoice.", _deposit_names_invoice),
        ],
        settle=("amount", _drop_sign),
    ),
    Table(
        "disputes",
        "Disputes of closed invoices, or of those in `billed/`. Fill in the outcome on the same row. "
        "A close freezes those that it credits.",
        [
            Column("dispute_id", cells.CODE, "Your id for it, never used again.", True),
            Column("invoice_number", cells.CODE, "The invoice in dispute.", True),
            Column("amount", cells.MONEY, "The amount claimed.", True),
            Column("opened_on", cells.DATE, "When the written notice came.", True),
            Column("resolved_on", cells.DATE, "When it was decided."),
            Column(
                "resolved_for",
                cells.choice("customer", "company"),
                "Who won: `company` sent the bill, and `customer` received it. A payer is the `customer`.",
            ),
            Column("credited", cells.MONEY, "The part conceded to the customer; all of it if blank."),
        ],
        [
            unique("dispute_id"),
            above_zero("Write the amount claimed, with no sign."),
            between("credited", 0),
            not_before("resolved_on", "opened_on"),
            holds("outcome_has_date", "resolved_for", "An outcome and its date come together.", _half_resolved),
            holds("credit_is_conceded", "credited", "A credit is part of a claim that was conceded.", _wrong_credit),
        ],
    ),
    Table(
        "opening_balances",
        "Invoices of your former system that were unpaid when `first_period` began. A close freezes them.",
        [
            Column("invoice_number", cells.CODE, "Its number there, which payments and disputes may name.", True),
            PAST_OR_PRESENT_ACCOUNT,
            Column("bill_date", cells.DATE, "Its date.", True),
            Column("amount", cells.MONEY, "What was unpaid; negative for a credit.", True),
            Column("due_date", cells.DATE, "The day from which it ages; its bill date if blank."),
        ],
        [
            unique("invoice_number"),
            not_before("due_date", "bill_date"),
            holds("billing_has_a_start", "invoice_number", "first_period is set.", _lacks_first_period),
        ],
    ),
    Table(
        "ledger_accounts",
        "Your general ledger's accounts, in place of the default ones. List only those that differ.",
        [
            Column("role", cells.choice(*LEDGER_ROLES), "What the journal books there.", True),
            Column("ledger_account", cells.TEXT, "The account, as your ledger imports it.", True),
        ],
        [unique("role")],
    ),
)

SETTINGS = (
    Setting(
        "first_period",
        cells.PERIOD,
        "The first month that Tollbook invoices; earlier ones are only audited. By default, the first that you close.",
    ),
    Setting(
        "remittance_address", cells.TEXT, "Your address, printed on claim letters and, as where to pay, on invoices."
    ),
    Setting("invoice_prefix", cells.Kind("code", "varchar", _prefix), "What invoice numbers begin with.", "INV-"),
    Setting("first_invoice_number", cells.WHOLE_NUMBER, "Where the first close starts counting.", "1", lowest=1),
    Setting(
        "adjustment_limit_usd",
        cells.MONEY,
        "An account's adjustments above this, either way, stop a close until --accept-adjustments.",
        "1000",
    ),
    Setting("late_charge_max_pct", cells.PERCENT, "The legal maximum of a late charge, if below the tariff's."),
    Setting("deposit_interest_pct", cells.percent(4), "Yearly interest on deposits, where the tariff grants it."),
)
