"""One record of a document or a log."""

from typing import NamedTuple

UNFINISHED = "The last record is cut off. If the file is still being written, run again later."


class Entry(NamedTuple):
    line: int
    """In XML and JSON, the record's ordinal."""
    fields: dict[str, str]
    """By path, relative to the record."""
    text: str
    fault: str | None = None
    """Why this record cannot be read."""
    is_unfinished: bool = False
