from pathlib import Path

import click

from tollbook.cli.options import workspace_option


@click.command("tariffs", short_help="List the tariffs, or show one's rules and rates.")
@click.argument("tariff_id", metavar="[ID]", required=False)
@workspace_option
def tariffs(tariff_id: str | None, folder: Path) -> None:
    """List the tariffs, or show the rules, composite rates and priced items of the one with this ID.

    In a workspace, its own tariffs, rules and rates are included.
    """
    from tollbook.cli.tariff_pages import print_tariffs

    print_tariffs(folder, tariff_id)


COMMAND = tariffs
