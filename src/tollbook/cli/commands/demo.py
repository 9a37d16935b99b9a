from pathlib import Path

import click

from tollbook.cli.options import FOLDER


@click.command("demo", short_help="Write a made-up workspace and run it.")
@click.argument("folder", metavar="DIR", type=FOLDER)
def demo(folder: Path) -> None:
    """Write a made-up carrier's half year into DIR, and bill it.

    It has calls under four tariffs, circuits, two closed months, payments, and a vendor's bills with planted faults.
    If DIR already holds the demo, it is only run again.
    """
    from tollbook.cli.screen import heading, say, showing_progress
    from tollbook.cli.summary import print_summary, shown_path
    from tollbook.demo.story import play_demo

    with showing_progress() as progress:
        workspace = play_demo(folder, progress)
    print_summary(workspace)
    heading("Try next")
    for command in ("explain PA-100 2024-06", "export fct_variances", "close 2024-06 --dry-run"):
        say(f"  tollbook {command} -w {shown_path(workspace.root)}")


COMMAND = demo
