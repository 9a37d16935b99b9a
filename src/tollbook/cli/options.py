"""Options and argument types that several commands share."""

from pathlib import Path
from typing import Any

import click

from tollbook.inputs.cells import DATE, PERIOD, CellError, Kind


class _Typed(click.ParamType[Any]):
    def __init__(self, kind: Kind) -> None:
        self.kind, self.name = kind, kind.name

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.kind.read(value) if isinstance(value, str) else value
        except CellError as error:
            self.fail(str(error), param, ctx)


DATE_TYPE = _Typed(DATE)
PERIOD_TYPE = _Typed(PERIOD)
FOLDER = click.Path(file_okay=False, path_type=Path)
FILE = click.Path(dir_okay=False, path_type=Path)

workspace_option = click.option(
    "-w",
    "--workspace",
    "folder",
    type=FOLDER,
    default=".",
    metavar="DIR",
    help="The workspace; default: this folder.",
)
engine_option = click.option(
    "--engine",
    type=click.Choice(["duckdb", "spark"]),
    default="duckdb",
    help="What loads and rolls up the calls; default: duckdb. The results are the same.",
)
as_of_option = click.option(
    "--as-of", type=DATE_TYPE, metavar="DATE", help="The date for drafts, ages and deadlines; default: today."
)
