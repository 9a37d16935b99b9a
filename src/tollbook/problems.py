"""What a user has to fix, and the exception that carries it to the screen."""

import difflib
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

MOST_ROWS_NAMED = 1000
MOST_PRINTED_APART = 3
MOST_EXAMPLES = 6
_QUOTED = re.compile(r"(?<!\w)'.*?'(?!\w)")


@dataclass(frozen=True)
class Problem:
    message: str
    """The cause, then the cure."""
    file: str | None = None
    row: int | None = None
    column: str | None = None
    count: int = 1
    """The rows that it stands for, where there are too many to name each."""

    @property
    def cause(self) -> Hashable:
        """Equal for rows that are wrong in the same way, whatever their values."""
        if self.row is None:
            return self
        return self.column, re.sub(r"[0-9][-0-9.,]*| Did you mean .*?\?", "", _QUOTED.sub("", self.message))

    def __str__(self) -> str:
        parts = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        place = ", ".join(part for part in parts if part)
        return f"{place}: {self.message}" if place else self.message


class RowProblems:
    """Gathers a file's problems. Past the first thousand of a cause it only counts, since a file may have millions."""

    def __init__(self) -> None:
        self._alike: defaultdict[Hashable, list[Problem]] = defaultdict(list)

    def append(self, problem: Problem) -> None:
        alike = self._alike[problem.cause]
        if len(alike) < MOST_ROWS_NAMED:
            alike.append(problem)
        else:
            alike[-1] = replace(alike[-1], count=alike[-1].count + 1)

    def __iter__(self) -> Iterator[Problem]:
        return (problem for alike in self._alike.values() for problem in alike)


def condensed(problems: Iterable[Problem]) -> Iterator[str]:
    """A line for each problem, or one line with a count for many that have the same cause."""
    listed, by_cause = list(problems), defaultdict(list)
    for problem in listed:
        by_cause[problem.cause].append(problem)
    for problem in listed:
        alike = by_cause[problem.cause]
        if len(alike) <= MOST_PRINTED_APART:
            yield str(problem)
        elif problem is alike[0]:
            yield f"{problem} {_the_others(alike)}"


def _the_others(alike: Sequence[Problem]) -> str:
    count, files = sum(problem.count for problem in alike), {problem.file for problem in alike}
    values = list(dict.fromkeys(found[0] for problem in alike if (found := _QUOTED.search(problem.message))))[1:]
    rows = ", ".join(str(problem.row) for problem in alike[:MOST_EXAMPLES]) + (", ..." if count > MOST_EXAMPLES else "")
    where = f"in {len(files)} files" if len(files) > 1 else f"({rows})"
    examples = f" Other values: {', '.join(values[:MOST_EXAMPLES])}{', ..' * (len(values) > MOST_EXAMPLES)}."
    return f"{count:,} rows {where} have this error.{examples if values else ''}"


class RefusalError(Exception):
    """Input is refused or a check has failed. The command prints it and exits with 1."""

    def __init__(self, headline: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(headline, problems)
        self.headline = headline
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join([self.headline, *(f"  {problem}" for problem in condensed(self.problems))])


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
