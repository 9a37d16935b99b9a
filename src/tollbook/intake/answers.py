"""The questions of `tollbook inspect`, and the flags that answer them."""

import shlex
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from tollbook.problems import RefusalError, did_you_mean, quoted

Options = dict[str, Any]
"""A source, as tollbook.yml has it."""

FORMS = {
    "--set": "COLUMN=VALUE",
    "--column": "OURS=THEIRS",
    "--value": "COLUMN:THEIRS=OURS",
    "--scale": "COLUMN=FACTOR",
    "--only": "THEIRS=VALUE",
}


@dataclass(frozen=True)
class Answer:
    flag: str
    text: str

    def __str__(self) -> str:
        return f"{self.flag} {shlex.quote(self.text)}"

    def parts(self) -> tuple[str, str, str]:
        """The name before the sign, the file's own word if the flag is --value, and the reply."""
        is_value = self.flag == "--value"
        name, sign, reply = self.text.rpartition("=") if is_value else self.text.partition("=")
        column, colon, theirs = name.partition(":") if is_value else (name, "", "")
        if not sign or (not colon if is_value else not reply.strip()):
            raise RefusalError(f"{self} cannot be read. Write it as {self.flag} {FORMS[self.flag]}.")
        return column, theirs, reply

    def check_column(self, column: str, ours: Collection[str]) -> None:
        if column not in ours:
            hint = did_you_mean(column, ours) or f" Ours come first, and are: {', '.join(ours)}."
            raise RefusalError(f"{self}: {quoted(column)} is not one of our columns.{hint}")


@dataclass(frozen=True)
class Question:
    text: str
    flag: str
    start: str
    """What the flag's value has before the reply."""
    likely: str | None
    placeholder: str = "VALUE"
    otherwise: str = ""
    """A sentence on the other replies."""

    def answer(self, reply: str | None = None) -> Answer:
        # A cell may hold a line break, which a command cannot. Names are matched without their spaces.
        start = "".join(letter if letter.isprintable() else " " for letter in self.start)
        return Answer(self.flag, start + (reply or self.likely or self.placeholder))
