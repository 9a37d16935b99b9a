"""The part of the input gate that needs the ledger: the inputs must agree with what is closed."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from tollbook.formatting import period_code
from tollbook.inputs.spec import Inputs, Row
from tollbook.inputs.tables import all_tables
from tollbook.inputs.tables.accounts import ACCOUNT
from tollbook.inputs.tables.finance import RECEIPT_KINDS, REVERSAL_KINDS
from tollbook.problems import Problem, did_you_mean, quoted
from tollbook.quality.outside_invoices import outside_invoices
from tollbook.sql import connect, records
from tollbook.store.ledger import Ledger
from tollbook.workspace import SETTINGS_FILE

# Each table that a close freezes: its key, and how to get the effect of a change.
FROZEN = {
    "payments": ("payment_id", "To undo it, add a returned or refund row with a new payment_id."),
    "disputes": ("dispute_id", "For a further credit, add a dispute with a new dispute_id."),
    "opening_balances": ("invoice_number", "To correct it, add a row for the difference, with a new number."),
}

ByCode = dict[str, Row]


def check_agreement(inputs: Inputs, ledger: Ledger) -> list[Problem]:
    """Also gives account ids and invoice numbers the ledger's spelling, so that SQL can join on them."""
    with connect() as connection:
        frozen = {table: records(connection, ledger.rows(table)) for table in ("invoices", *FROZEN)}
    accounts = _respell_accounts(inputs, frozen)
    issued = _by_code(frozen["invoices"], "invoice_number")
    invoices = _by_code(inputs.rows["opening_balances"] + frozen["opening_balances"], "invoice_number") | issued
    payments = _by_code(inputs.rows["payments"] + frozen["payments"], "payment_id")
    outside = outside_invoices(inputs, invoices)
    disputable = invoices | {number: named[0] for number, named in outside.items() if len(named) == 1}
    problems = [
        *_moved_start(inputs, ledger),
        *_books_of_a_payer(inputs, ledger),
        *_unknown_accounts(inputs, accounts),
        *_reused_numbers(inputs, issued),
        *_wrong_invoices(inputs, invoices, outside),
        *_wrong_reversals(inputs, payments),
        *_excessive_disputes(inputs, disputable, frozen["disputes"]),
        *(problem for table in FROZEN for problem in _changed_rows(inputs, table, frozen[table])),
    ]
    unread = {(problem.file, problem.row, problem.column) for problem in inputs.problems}
    return [problem for problem in problems if (problem.file, problem.row, problem.column) not in unread]


def _by_code(rows: list[Row], column: str) -> ByCode:
    return {row[column].casefold(): row for row in rows if row[column] is not None}


def _at(row: Row, column: str, message: str) -> Problem:
    return Problem(message, row["input_file"], row["input_row"], column)


def _respell_accounts(inputs: Inputs, frozen: dict[str, list[Row]]) -> ByCode:
    closed = frozen["invoices"] + frozen["payments"] + frozen["opening_balances"]
    accounts = _by_code(inputs.rows["accounts"] + closed, "account_id")
    for table in all_tables() if closed else []:
        for name in (column.name for column in table.columns if column.refers_to == ACCOUNT):
            for row in inputs.rows[table.name]:
                if row[name] is not None and (known := accounts.get(row[name].casefold())):
                    row[name] = known["account_id"]
    return accounts


def _moved_start(inputs: Inputs, ledger: Ledger) -> Iterator[Problem]:
    if ledger.closes and inputs.settings["first_period"] not in (None, ledger.closes[0].period):
        start = ledger.closes[0].name
        yield Problem(f"first_period: billing started with the close of {start}. Set it to {start}.", SETTINGS_FILE)


def _books_of_a_payer(inputs: Inputs, ledger: Ledger) -> Iterator[Problem]:
    if inputs.settings["role"] != "payer":
        return
    if ledger.closes:
        cure = "Remove the line, and audit the bills that you receive in a workspace of their own."
        yield Problem(f"role: this workspace has issued invoices, so it cannot be a payer's. {cure}", SETTINGS_FILE)
    for row in inputs.rows["opening_balances"][:1]:
        message = "A payer has no receivables. Remove the rows, and put unpaid bills in billed/."
        yield Problem(message, row["input_file"])
    paid = {_sum_of(row) for row in inputs.rows["payments"] if row["kind"] in RECEIPT_KINDS}
    for row in inputs.rows["payments"]:
        if row["kind"] == "payment" and row["invoice_number"] is None:
            yield _at(row, "invoice_number", "A payer's payment names the invoice that it pays. Fill it in.")
        elif row["kind"] in REVERSAL_KINDS and not (row["invoice_number"] or row["reverses"] or _sum_of(row) in paid):
            yield _at(row, "invoice_number", "No payment has this amount. Fill in the invoice that it came back on.")


def _sum_of(payment: Row) -> tuple[str, Decimal | None]:
    return (payment["account_id"] or "").casefold(), payment["amount"]


def _unknown_accounts(inputs: Inputs, accounts: ByCode) -> Iterator[Problem]:
    for row in [] if "accounts" in inputs.unreadable else inputs.rows["payments"] + inputs.rows["opening_balances"]:
        if (name := row["account_id"]) is not None and name.casefold() not in accounts:
            hint = did_you_mean(name, (account["account_id"] for account in accounts.values()))
            yield _at(
                row, "account_id", f"{quoted(name)} is not known.{hint} Correct it, or add it to inputs/accounts."
            )


def _reused_numbers(inputs: Inputs, issued: ByCode) -> Iterator[Problem]:
    for row in inputs.rows["opening_balances"]:
        if (row["invoice_number"] or "").casefold() in issued:
            message = f"{quoted(row['invoice_number'])} is an invoice that Tollbook issued. Give this another number."
            yield _at(row, "invoice_number", message)


def _wrong_invoices(inputs: Inputs, ours: ByCode, outside: dict[str, list[Row]]) -> Iterator[Problem]:
    for row in inputs.rows["payments"] + inputs.rows["disputes"]:
        if (number := row["invoice_number"]) is None:
            continue
        is_ours = number.casefold() in ours
        named = [ours[number.casefold()]] if is_ours else outside.get(number.casefold(), [])
        own = [each for each in named if not each["account_id"] or row.get("account_id") in (None, each["account_id"])]
        owners = " and ".join(quoted(each["account_id"]) for each in named)
        if not named:
            if "billed" in inputs.packed and not inputs.unreadable & {"opening_balances", "billed"}:
                yield _at(row, "invoice_number", f"{quoted(number)} {_not_an_invoice(inputs)}")
        elif not own:
            yield _at(row, "invoice_number", f"{quoted(number)} is an invoice of {owners}. Correct it, or the account.")
        elif len(own) > 1:
            cure = "Remove the row, and use `tollbook claim`, which names the account."
            yield _at(row, "invoice_number", f"{owners} each have an invoice {quoted(number)} in billed/. {cure}")
        elif not is_ours and row.get("kind") == "deposit_applied":
            yield _at(row, "kind", "A deposit pays only invoices in Tollbook's ledger. Enter a refund and a payment.")
        else:
            row["invoice_number"] = own[0]["invoice_number"]


def _not_an_invoice(inputs: Inputs) -> str:
    if inputs.settings["role"] == "payer":
        return "is on no bill in billed/. Correct it, or add that bill."
    return (
        "is not a closed invoice, and is on no bill in billed/. "
        "Take the number from fct_invoices, or add a former system's invoice to inputs/opening_balances."
    )


def _wrong_reversals(inputs: Inputs, payments: ByCode) -> Iterator[Problem]:
    for row in inputs.rows["payments"]:
        if row["reverses"] is None:
            continue
        original = payments.get(row["reverses"].casefold())
        if not original or original["kind"] not in RECEIPT_KINDS or original["account_id"] != row["account_id"]:
            message = f"{quoted(row['reverses'])} is no payment, advance or deposit of this account. Correct it."
            yield _at(row, "reverses", message)
            continue
        row["reverses"] = original["payment_id"]
        if None not in (row["amount"], original["amount"]) and row["amount"] > original["amount"]:
            yield _at(row, "amount", f"It is more than the {original['amount']} that it reverses. Correct it.")
        if None not in (row["received_on"], original["received_on"]) and row["received_on"] < original["received_on"]:
            yield _at(row, "received_on", f"It is before {original['received_on']}, when the money came. Correct it.")


def _excessive_disputes(inputs: Inputs, invoices: ByCode, frozen: list[Row]) -> Iterator[Problem]:
    """What is conceded and what is still claimed cannot together exceed the invoice."""
    claimed: defaultdict[str, Decimal] = defaultdict(Decimal)
    final = _by_code(frozen, "dispute_id")
    for row in frozen + [row for row in inputs.rows["disputes"] if (row["dispute_id"] or "").casefold() not in final]:
        number = (row["invoice_number"] or "").casefold()
        invoice = invoices.get(number, {})
        total = invoice.get("total_usd", invoice.get("amount"))
        if total is None or row["amount"] is None or row["resolved_for"] == "company":
            continue
        claimed[number] += row["amount"] if row["credited"] is None else row["credited"]
        if claimed[number] > total and "input_row" in row:
            message = f"The claims on {quoted(row['invoice_number'])} come to {claimed[number]}, and it is for {total}."
            yield _at(row, "amount", f"{message} Correct the amount, or give each invoice a row of its own.")


def _changed_rows(inputs: Inputs, table: str, frozen: list[Row]) -> Iterator[Problem]:
    key, cure = FROZEN[table]
    final = _by_code(frozen, key)
    for row in inputs.rows[table]:
        if kept := final.get((row[key] or "").casefold()):
            row[key] = kept[key]
            for column in (name for name in kept if name in row and row[name] != kept[name]):
                was = "blank" if kept[column] is None else quoted(kept[column])
                frozen_by = f"The close of {period_code(kept['closed_period'])} froze {quoted(kept[key])}"
                yield _at(row, column, f"{frozen_by} with {column} {was}. Put that back. {cure}")
