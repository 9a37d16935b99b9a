"""What a user has to fix, and the exception that carries it to the screen."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    message: str
    """The cause, then the cure."""
    file: str | None = None
    row: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        parts = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        place = ", ".join(part for part in parts if part)
        return f"{place}: {self.message}" if place else self.message


class RefusalError(Exception):
    """Input is refused or a check has failed. The command prints it and exits with 1."""

    def __init__(self, headline: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(headline, problems)
        self.headline = headline
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join([self.headline, *(f"  {problem}" for problem in self.problems)])


def quoted(text: object) -> str:
    """A user's value in a message: short, and with no control character."""
    shown = "".join(letter if letter.isprintable() else "?" for letter in str(text)[:61])
    return f"'{shown}'" if len(shown) <= 60 else f"'{shown[:57]}...'"


def did_you_mean(text: str, names: Iterable[str]) -> str:
    """A sentence with the nearest names, and a space before it; empty if none is near."""
    spellings = {name.casefold(): name for name in names}
    nearest = difflib.get_close_matches(text.casefold(), spellings, n=3)
    return f" Did you mean {' or '.join(spellings[name] for name in nearest)}?" if nearest else ""


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
