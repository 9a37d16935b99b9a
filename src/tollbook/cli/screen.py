"""Tables, progress and refusals on the terminal. A user's text is never taken for markup."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box, progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tollbook.problems import RefusalError, condensed
from tollbook.progress import Progress

PIPED_WIDTH = 160


def console(*, stderr: bool = False) -> Console:
    is_terminal = (sys.stderr if stderr else sys.stdout).isatty()
    width = None if is_terminal else PIPED_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() or letter == "\n" else "?" for letter in text)


def say(text: str = "", style: str = "") -> None:
    console().print(printable(text), style=style, soft_wrap=True)


def heading(text: str) -> None:
    say(f"\n{text}", "bold")


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]], total: Sequence[object] = ()) -> None:
    """A column whose name begins with `>` is set to the right."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, header_style="dim")
    for name in columns:
        is_figure = name.startswith(">")
        table.add_column(name.lstrip(">"), justify="right" if is_figure else "left", no_wrap=is_figure, overflow="fold")
    for row, style in [*((row, "") for row in rows), *([(total, "bold")] if total else [])]:
        table.add_row(*(Text(printable("" if cell is None else str(cell))) for cell in row), style=style)
    screen = console()
    with screen.capture() as drawn:
        screen.print(table)
    print("\n".join(f"  {line}".rstrip() for line in drawn.get().splitlines()))


def print_refusal(refusal: RefusalError) -> None:
    screen = console(stderr=True)
    screen.print(printable(refusal.headline), style="bold red", soft_wrap=True)
    for line in condensed(refusal.problems):
        screen.print(printable(f"  {line}"), soft_wrap=True)


class _ScreenProgress(Progress):
    """A bar on a terminal; elsewhere, a line for each stage."""

    def __init__(self, bar: progress.Progress) -> None:
        self._bar = bar
        self._task = bar.add_task("", total=None)

    def stage(self, name: str, total: int | None = None) -> None:
        self._bar.remove_task(self._task)
        self._task = self._bar.add_task(name, total=total)
        if self._bar.disable:
            self._bar.console.print(f"{name}...")

    def advance(self, steps: int = 1) -> None:
        self._bar.advance(self._task, steps)

    def notice(self, message: str) -> None:
        self._bar.console.print(printable(f"Note: {message}"), style="yellow", soft_wrap=True)


@contextmanager
def showing_progress() -> Iterator[Progress]:
    screen = console(stderr=True)
    columns = progress.SpinnerColumn(), progress.TextColumn("{task.description}"), progress.BarColumn()
    with progress.Progress(*columns, console=screen, transient=True, disable=not screen.is_terminal) as bar:
        yield _ScreenProgress(bar)
