from pathlib import Path

import click

from tollbook.cli.options import workspace_option


@click.command("inspect", short_help="Show how a file of call records is read, and a source for it.")
@click.argument("file", type=click.Path(path_type=Path))
@workspace_option
@click.option("--calls", type=click.IntRange(0, 1000), default=5, metavar="N", help="How many to show; default: 5.")
def inspect(file: Path, folder: Path, calls: int) -> None:
    """Say what FILE is, show its first calls as a run would read them, and print the source for tollbook.yml.

    It reads the first 1,000 lines, changes nothing and needs no workspace. FILE is a path, or a name
    under the workspace's cdrs/. It ends with 1 if it finds no way to read the file.
    """
    from tollbook.cli.inspection import print_inspection

    print_inspection(file, folder, calls)


COMMAND = inspect
