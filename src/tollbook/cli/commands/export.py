import sys
from pathlib import Path

import click

from tollbook.cli.options import FILE, workspace_option

FORMATS = ("csv", "xlsx", "parquet")


@click.command("export", short_help="Write a mart as CSV, a workbook or Parquet.")
@click.argument("mart")
@workspace_option
@click.option("--format", "file_format", type=click.Choice(FORMATS), help="Default: as FILE ends, else csv.")
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Default: standard output for csv, else MART.FORMAT.")
def export(mart: str, folder: Path, file_format: str | None, output: Path | None) -> None:
    """Write MART, as the last run published it, with exact decimals and ISO dates.

    \b
    tollbook export fct_invoices
    tollbook export fct_usage_charges -o charges.xlsx
    """
    from tollbook.publish.database import published
    from tollbook.publish.export import export_query, find_mart, write_csv
    from tollbook.workspace import Workspace

    with published(Workspace.open(folder)) as connection:
        mart = find_mart(connection, mart)
        if output is None and file_format in (None, "csv"):
            write_csv(connection, f"from {mart}", sys.stdout)
            return
        output = output or Path(f"{mart}.{file_format}")
        export_query(connection, mart, f"from {mart}", output, file_format)
    click.echo(f"Wrote {output}.", err=True)


COMMAND = export
