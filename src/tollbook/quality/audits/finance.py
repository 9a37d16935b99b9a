"""The journal, the aging, the roll-forward and the face pages."""

from collections import Counter
from collections.abc import Callable, Iterator

from tollbook.quality.audit import Audit, streamed
from tollbook.sql import Connection

Differences = Iterator[tuple[object, int]]


def _sums_agree(left: str, right: str) -> Callable[[Connection], Differences]:
    """Each query gives some keys, then an amount."""

    def differences(connection: Connection) -> Differences:
        cents: Counter[tuple[object, ...]] = Counter()
        for sign, query in ((1, left), (-1, right)):
            for *key, amount in streamed(connection, query):
                cents[tuple(key)] += sign * int(amount * 100)
        yield from cents.items()

    return differences


def _roll_forward(connection: Connection) -> Differences:
    query = "select account_id, period, opening_usd, billed_usd, paid_usd, credited_usd, closing_usd"
    balances: dict[str, int] = {}
    for account_id, period, *amounts in streamed(connection, f"{query} from fct_roll_forward order by all"):
        opening, billed, paid, credited, closing = (int(amount * 100) for amount in amounts)
        yield (
            (account_id, period),
            abs(opening + billed - paid - credited - closing) + abs(opening - balances.get(account_id, 0)),
        )
        balances[account_id] = closing


def _face_pages(connection: Connection) -> Differences:
    query = """
        select previous_balance_usd, payments_usd, written_off_usd, adjustments_usd, late_charges_usd,
            current_charges_usd, amount_due_usd
        from fct_invoices"""
    for number, (previous, paid, written_off, *charges, due) in enumerate(streamed(connection, query), 1):
        yield number, int((previous - paid - written_off + sum(charges) - due) * 100)


def _numbers(connection: Connection) -> Differences:
    query = "select invoice_sequence, invoice_number from fct_invoices where status = 'closed' order by period, 1"
    previous = None
    for sequence, invoice_number in streamed(connection, query):
        yield invoice_number, 0 if previous is None else sequence - previous - 1
        previous = sequence


ENTRY = "period, entry, account_id, reference"
AGING = "select account_id, open_usd from fct_receivables"

AUDITS = (
    Audit(
        "journal_balances",
        "fct_journal_entries",
        "debit_usd",
        "Each entry's debits equal its credits.",
        _sums_agree(
            f"select {ENTRY}, debit_usd from fct_journal_entries",
            f"select {ENTRY}, credit_usd from fct_journal_entries",
        ),
    ),
    Audit(
        "receivables_equal_aging",
        "fct_journal_entries",
        "debit_usd",
        "For each account, the journal's receivables equal the aging total.",
        _sums_agree(
            "select account_id, debit_usd - credit_usd from fct_journal_entries where role = 'receivables'", AGING
        ),
    ),
    Audit(
        "balances_roll_forward",
        "fct_roll_forward",
        "closing_usd",
        "Opening + billed − paid − credited = closing, which opens the next month.",
        _roll_forward,
    ),
    Audit(
        "closing_equals_aging",
        "fct_roll_forward",
        "closing_usd",
        "An account's last closing balance equals its aging total.",
        _sums_agree("select account_id, arg_max(closing_usd, period) from fct_roll_forward group by all", AGING),
    ),
    Audit(
        "face_page_adds_up",
        "fct_invoices",
        "amount_due_usd",
        "The previous balance, less payments and write-offs, plus the charges, is the amount due.",
        _face_pages,
    ),
    Audit("numbers_have_no_gaps", "fct_invoices", "invoice_number", "Invoice numbers run on with no gap.", _numbers),
)
