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
@click.option("--write", is_flag=True, help="Save a bill's source in tollbook.yml, once nothing is in doubt.")
@click.option("--column", multiple=True, metavar="OURS=THEIRS", help="The heading of one of our columns.")
@click.option("--set", multiple=True, metavar="COLUMN=VALUE", help="A value for every line. It beats the file's.")
@click.option("--value", multiple=True, metavar="COLUMN:THEIRS=OURS", help="What one of the bill's words means.")
@click.option(
    "--scale", multiple=True, metavar="COLUMN=FACTOR", help="What to multiply by, as in rate=1/100 for cents."
)
@click.option("--fill-down", multiple=True, metavar="COLUMN", help="A blank cell there repeats the line above.")
@click.option("--skip", multiple=True, metavar="NAME", help="A heading, sheet or section to leave out.")
@click.option("--read", multiple=True, metavar="NAME", help="A sheet or section that holds further charges.")
def inspect(file: Path, folder: Path, calls: int, write: bool, **flags: tuple[str, ...]) -> None:
    """Say what FILE is, show its first lines or calls as a run would read them, and give its source for tollbook.yml.

    FILE is a path, or a name under the workspace's cdrs/ or billed/.

    A file under billed/ is a bill, and is read whole. Where an amount depends on something that the file does not
    show, the command asks, or prints the flag that answers and ends with 1. Each flag may be given several times.

    Any other file holds call records. Its first 1,000 lines are read, nothing is changed and no workspace is needed.
    The command ends with 1 if it finds no way to read the file.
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

    only_bills = "Only the source of a bill, which is a file under the workspace's billed/, is saved or takes answers."
    if answers or (write and workspace.cdrs not in path.parents):
        raise RefusalError(f"{only_bills} Move the file there if it is a bill.")
    needs_source = print_inspection(path, workspace, calls)
    if write and needs_source:
        raise RefusalError(f"Nothing was saved. {only_bills} Paste the source above into tollbook.yml.")


COMMAND = inspect
