"""Bills with round errors, and the build that this folder's scenarios share."""

from itertools import count

from support.bills import bill, usual_bill, usual_month
from support.scenarios import SharedRun

AS_OF = "2024-08-20"
shared = SharedRun(AS_OF, role="payer", remittance_address="9 Elm St, Erie, PA")
_numbers = count(1)


def invoice(case, number=1):
    """Cases share a workspace, and a dispute names nothing but the invoice."""
    return f"{case.name}-{number}"


def dear_bill(case, bill_date="2024-06-05", **columns):
    """$161 for $116: the 4,500 intrastate minutes are at 0.03 for 0.02, so $45 is overbilled."""
    usual_month(case)
    own = {"invoice_number": invoice(case), "bill_date": bill_date} | columns
    usual_bill(case, intrastate=0, **own)
    bill(case, "intrastate", 4500, "0.03", **own)


def billed_again(case, number=1, bill_date="2024-06-05"):
    """The $20 interstate line, a second time."""
    bill(case, "interstate", 4000, invoice_number=invoice(case, number), bill_date=bill_date)


def credit(case, amount, bill_date, number=2):
    """One amount, with no detail."""
    line = {"invoice_number": invoice(case, number), "period": "2024-05", "bill_date": bill_date}
    case.add("billed/bills.csv", **line, amount=-amount, item="credit", kind="credit")


def claim(case, amount, opened_on="2024-06-10", effect="overbilled", **columns):
    claim_id = f"K{next(_numbers):04d}"
    case.add(
        "claims", claim_id=claim_id, period="2024-05", effect=effect, amount=amount, opened_on=opened_on, **columns
    )
    return claim_id


def claims(case, columns="claimed_usd, recovered_usd, open_usd, status"):
    """In the order in which they were entered."""
    return [row[1:] for row in case.rows("fct_claims", f"claim_id, {columns}")]


def pay(case, amount, **columns):
    row = {"payment_id": f"P{next(_numbers)}", "received_on": "2024-06-20", "invoice_number": invoice(case)}
    return case.add("payments", **row | columns, amount=amount)
