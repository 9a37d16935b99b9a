"""The steps that this folder's histories share. May's invoices are due on July 1, and June's on July 31."""

from support.histories import Account, SharedHistory, close
from support.steps import step

ANYWAY = {"allow_held": True, "accept_adjustments": True}


class Timeline(Account):
    @step
    def close_may(self):
        close(self.company, {"2024-05": "2024-06-01"}, "2024-12-31", **ANYWAY)

    @step
    def close_june_and_july(self):
        close(self.company, {"2024-06": "2024-07-01", "2024-07": "2024-08-01"}, "2024-08-05", **ANYWAY)

    @step
    def run_on_september_15(self):
        self.company.run("2024-09-15")


shared = SharedHistory(
    Timeline, first_period="2024-05", remittance_address="PO Box 1, Erie, PA", deposit_interest_pct="7.3"
)
