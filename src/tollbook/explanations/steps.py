"""The shape of an explanation."""

from dataclasses import dataclass, field


@dataclass
class Block:
    """A title over labelled steps, and the blocks under it."""

    title: str
    steps: list[tuple[str, str]] = field(default_factory=list)
    blocks: list["Block"] = field(default_factory=list)
    has_amounts: bool = False
    """Whether the labels are amounts."""

    def add(self, label: str, text: str) -> None:
        self.steps.append((label, text))


def cited(*sources: str | None) -> str:
    named = "; ".join(source for source in sources if source)
    return f" [{named}]" if named else ""


def place_of(row: dict[str, object]) -> str | None:
    return f"{row['input_file']}, row {row['input_row']}" if row["input_file"] else None
