from pathlib import Path

import click

from tollbook.cli.options import FOLDER


@click.command("init", short_help="Write an empty workspace.")
@click.argument("folder", metavar="DIR", type=FOLDER)
@click.option("--company", default="My Telephone Company", metavar="NAME", help="The name on your invoices.")
@click.option(
    "--role",
    type=click.Choice(["biller", "payer"]),
    default="biller",
    help="A payer audits the bills that it receives; default: biller.",
)
def init(folder: Path, company: str, role: str) -> None:
    """Write an empty workspace in DIR: a commented tollbook.yml, and each input table with its header."""
    from tollbook.cli.screen import say
    from tollbook.inputs.scaffold import write_empty_workspace

    write_empty_workspace(folder, company, role)
    say(f"Wrote an empty workspace in {folder}. Next, in that folder:")
    say("  1. Check your company's name in tollbook.yml.")
    say("  2. Fill in inputs/end_offices.csv and inputs/accounts.csv. `tollbook tariffs` lists the tariff ids.")
    files = "the bills in billed/, and any call records (CDRs)" if role == "payer" else "call records (CDRs)"
    say(f"  3. Put {files} in cdrs/. `tollbook inspect FILE --write` sets up each layout.")
    say("  4. Run `tollbook run`.")


COMMAND = init
