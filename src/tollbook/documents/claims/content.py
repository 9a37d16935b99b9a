"""What a claim's documents say. Everything is read by the claim's id, so none holds anything of another carrier."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from tollbook.formatting import dollars, long_date, month_name
from tollbook.sql import Connection, Record, literal, records

REASONS = {
    "not_billed": "Not billed",
    "volume": "Wrong quantity",
    "jurisdiction": "Wrong jurisdiction",
    "voip": "Wrong VoIP share",
    "rate": "Wrong rate or mileage",
    "arithmetic": "Wrong arithmetic",
    "duplicate": "Billed twice",
    "no_usage": "No usage or service",
}


class Wording(NamedTuple):
    title: str
    amount_label: str
    opening: str
    request: str


WORDINGS = {
    ("payer", "overbilled"): Wording(
        "Billing dispute",
        "Amount disputed",
        "We dispute {amount} of your access charges for {month}, for the reasons below.",
        "Please credit {amount}, with any taxes and late charges on that amount, "
        "and quote the claim number on the credit. "
        "If you disagree, please send us your reasons and the records behind the charges.",
    ),
    ("payer", "underbilled"): Wording(
        "Billing notice",
        "Amount underbilled",
        "Your access charges for {month} are {amount} less than we expected, for the reasons below.",
        "Please check these charges. If you correct them, please quote the claim number on the invoice.",
    ),
    ("biller", "overbilled"): Wording(
        "Credit notice",
        "Amount to credit",
        "We have reviewed our access charges to you for {month}, and found {amount} billed in error.",
        "We will credit {amount} on a later invoice. Please quote the claim number if you write to us about it.",
    ),
    ("biller", "underbilled"): Wording(
        "Back-bill notice",
        "Amount to back-bill",
        "We have reviewed our access charges to you for {month}, and found {amount} due that was not billed.",
        "We will bill {amount} on a later invoice, as far as the tariff's time limit allows. "
        "This notice is not an invoice. Please quote the claim number if you write to us about it.",
    ),
}


@dataclass(frozen=True)
class Claim:
    head: Record
    """Its row of fct_claims, with the account's and the company's particulars."""
    lines: list[Record]
    """Its rows of fct_claim_lines."""

    @property
    def wording(self) -> Wording:
        figures = {"amount": dollars(self.head["claimed_usd"]), "month": month_name(self.head["period"])}
        return Wording._make(text.format(**figures) for text in WORDINGS[self.head["role"], self.head["effect"]])

    @property
    def is_dispute(self) -> bool:
        return (self.head["role"], self.head["effect"]) == ("payer", "overbilled")

    @property
    def withheld_usd(self) -> Decimal:
        return sum((line["withheld_usd"] for line in self.lines), Decimal("0.00"))

    @property
    def facts(self) -> list[tuple[str, str]]:
        """Those that have a value."""
        head = self.head
        facts = {
            "Claim number": head["claim_id"],
            "Claim date": long_date(head["opened_on"]),
            "Your reference": head["reference"],
            "Account": head["account_id"],
            "BAN": head["ban"],
            "ACNA": head["acna"],
            "OCN": head["ocn"],
            "Carrier code": head["carriers"],
            "Billing period": month_name(head["period"]),
        }
        return [(label, fact) for label, fact in facts.items() if fact]


def read_claim(marts: Connection, claim_id: str) -> Claim:
    own = f"claim_id = {literal(claim_id)}"
    (head,) = records(
        marts,
        f"""
        select
            claims.*, accounts.name, address, carriers, ban, acna, ocn, tariffs.name as tariff_name,
            company, role, remittance_address
        from fct_claims as claims
        join dim_accounts as accounts using (account_id)
        join dim_tariffs as tariffs using (tariff_id)
        cross join dim_company
        where {own}""",
    )
    order = "bill_date, invoice_number, claimed_usd desc, end_office, error_id"
    return Claim(head, records(marts, f"from fct_claim_lines where {own} order by {order}"))


def explanation_of(line: Record) -> str:
    return line["explanation"] or "A later bill has corrected it."


def calculation_of(line: Record) -> str:
    """Says so where the claim holds only a part of the error that the calculation gives."""
    is_part = line["error_usd"] != line["claimed_usd"] - line["corrected_usd"]
    sentences = [
        line["calculation"],
        is_part and f"This claim is for {dollars(line['claimed_usd'])} of the error.",
        line["corrected_usd"] and f"{dollars(line['corrected_usd'])} has been corrected since.",
    ]
    return " ".join(filter(None, sentences))
