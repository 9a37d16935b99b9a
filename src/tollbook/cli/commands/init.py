from pathlib import Path

import click

from tollbook.cli.options import FOLDER


@click.command("init", short_help="Write an empty workspace.")
@click.argument("folder", metavar="DIR", type=FOLDER)
@click.option("--company", default="My Telephone Company", metavar="NAME", help="The name on your invoices.")
def init(folder: Path, company: str) -> None:
    """Write an empty workspace in DIR: a commented tollbook.yml, and each input table with its header."""
    from tollbook.cli.screen import say
    from tollbook.inputs.scaffold import write_empty_workspace

    write_empty_workspace(folder, company)
    say(f"Wrote an empty workspace in {folder}. Next, in that folder:")
    say("  1. Check your company's name in tollbook.yml.")
    say("  2. Fill in inputs/end_offices.csv and inputs/accounts.csv. `tollbook tariffs` lists the tariff ids.")
    say("  3. Put call records (CDRs) in cdrs/. `tollbook inspect FILE` shows how one will be read.")
    say("  4. Run `tollbook run`.")


COMMAND = init
