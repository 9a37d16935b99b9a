from pathlib import Path

import click

from tollbook.cli.options import workspace_option
from tollbook.problems import RefusalError, quoted


@click.command("inspect", short_help="Show how a bill or a file of call records is read, and a source for it.")
@click.argument("file", type=click.Path(path_type=Path))
@workspace_option
@click.option(
    "--calls", "--lines", type=click.IntRange(0, 1000), default=5, metavar="N", help="How many to show; default: 5."
)
@click.option("--write", is_flag=True, help="Save the source in tollbook.yml, once nothing is in doubt.")
@click.option("--column", multiple=True, metavar="OURS=THEIRS", help="The heading or position of one of our columns.")
@click.option(
    "--set",
    multiple=True,
    metavar="COLUMN=VALUE",
    help="A value for every line, which beats the file's. For calls, also an option such as timezone=UTC.",
)
@click.option("--value", multiple=True, metavar="COLUMN:THEIRS=OURS", help="What one of the file's words means.")
@click.option("--only", multiple=True, metavar="THEIRS=VALUE", help="Only the rows with this value are calls.")
@click.option(
    "--scale",
    multiple=True,
    metavar="COLUMN=FACTOR",
    help="What to multiply a bill's figures by, as in rate=1/100 for cents.",
)
@click.option("--fill-down", multiple=True, metavar="COLUMN", help="A blank cell there repeats the line above.")
@click.option("--skip", multiple=True, metavar="NAME", help="A bill's heading, sheet or section to leave out.")
@click.option("--read", multiple=True, metavar="NAME", help="A bill's sheet or section that holds further charges.")
def inspect(file: Path, folder: Path, calls: int, write: bool, **flags: tuple[str, ...]) -> None:
    """Say what FILE is, show its first lines or calls as a run would read them, and give its source for tollbook.yml.

    FILE is a path, or a name under the workspace's cdrs/ or billed/.

    A file under billed/ is a bill, and is read whole. Any other file holds call records: its first 1,000 lines are
    read, and each choice of a column, a unit or a time zone is tested against the file's other columns.

    Where an amount depends on something that the file does not show, the command asks, or prints the flag that
    answers and ends with 1. Each flag may be given several times. Without --write nothing is changed, and call
    records need no workspace.
    """
    from tollbook.intake.answers import Answer
    from tollbook.workspace import Workspace

    workspace = Workspace(folder.resolve())
    places = (file, workspace.root / file, workspace.cdrs / file, workspace.billed / file)
    path = next((path for path in places if path.is_file()), None)
    if path is None:
        raise RefusalError(f"{quoted(file)} is not a file. Name one bill, or one file of call records.")
    path = path.parent.resolve() / path.name
    answers = [Answer(f"--{flag.replace('_', '-')}", text) for flag, texts in flags.items() for text in texts]
    if path.is_relative_to(workspace.billed.resolve()):
        from tollbook.cli.bill_inspection import print_bill_inspection

        print_bill_inspection(
            workspace.billed / path.relative_to(workspace.billed.resolve()), folder, answers, write, calls
        )
        return
    from tollbook.cli.inspection import print_inspection

    print_inspection(path, folder, answers, write, calls)


COMMAND = inspect
