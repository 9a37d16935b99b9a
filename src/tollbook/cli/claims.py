"""What `tollbook claim` prints."""

from tollbook.claims.claim import ClaimResult
from tollbook.cli.screen import heading, print_table, say
from tollbook.cli.summary import shown_path
from tollbook.formatting import dollars
from tollbook.sql import Record


def print_claim_result(result: ClaimResult) -> None:
    if result.added:
        heading(f"Claimed for {result.scope}")
        _print_claims(result.added)
    elif result.earlier:
        heading(f"Nothing new to claim for {result.scope}.")
    else:
        heading(f"Nothing to claim for {result.scope}: no error is open on its bills.")
    if result.earlier:
        heading("Already claimed, and not claimed again")
        _print_claims(result.earlier)
    if result.out_of_time_usd:
        say(f"\n{dollars(result.out_of_time_usd)} of this is past the tariff's deadline, and may be refused.")
    if not result.folders:
        return
    heading("Next")
    for folder in result.folders.values():
        say(f"  Read the letter and the workbook in {shown_path(folder)}, and send them.")
    if not result.is_payer:
        say("  Give them to whoever prepares your bills too, so that a later bill carries the correction.")
    elif any(claim["effect"] == "underbilled" for claim in result.added):
        say("  Whether to report what was underbilled is your choice. If you do not, delete that claim's row.")
    entered_in = shown_path(result.entered_in) if result.entered_in else "inputs/claims"
    say(f"  Later bills recover a claim by themselves. Enter any other answer in {entered_in}.")


def _print_claims(claims: list[Record]) -> None:
    rows = [
        [row["claim_id"], row["effect"], dollars(row["claimed_usd"]), row["opened_on"], row["act_by"], row["status"]]
        for row in claims
    ]
    print_table(["claim", "for what was", ">amount", "opened", "deadline", "status"], rows)
