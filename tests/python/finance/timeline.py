"""The steps that this folder's histories share. May's invoices are due on July 1, and June's on July 31."""

from support.histories import SharedHistory, close

ANYWAY = {"allow_held": True, "accept_adjustments": True}

shared = SharedHistory(
    lambda company: close(company, {"2024-05": "2024-06-01"}, "2024-12-31", **ANYWAY),
    lambda company: close(company, {"2024-06": "2024-07-01", "2024-07": "2024-08-01"}, "2024-08-05", **ANYWAY),
    lambda company: company.run("2024-09-15"),
    first_period="2024-05",
    remittance_address="PO Box 1, Erie, PA",
    deposit_interest_pct="7.3",
)
