"""XML, JSON and `key=value` files as a stream of records, each a flat set of named fields."""

from collections.abc import Iterator

from tollbook.text.decoding import Readable
from tollbook.text.documents.characters import start_as_text
from tollbook.text.documents.entry import Entry
from tollbook.text.documents.json_pieces import is_json, json_pieces
from tollbook.text.documents.key_values import is_key_value, key_value_entries
from tollbook.text.documents.records import record_entries
from tollbook.text.documents.xml_pieces import is_xml, xml_pieces

__all__ = ["Entry", "detect_shape", "entries"]


def detect_shape(start: bytes) -> str | None:
    """From a file's first bytes. None for a table, or anything else."""
    text = start_as_text(start)
    tests = {"xml": is_xml, "json": is_json, "key_value": is_key_value}
    return next((shape for shape, fits in tests.items() if fits(text)), None)


def entries(shape: str, stream: Readable, record: str | None = None, *, is_cut: bool = False) -> Iterator[Entry]:
    """`record` is the name or path of what is one record. With `is_cut`, the stream is only the head of a file."""
    if shape == "key_value":
        return key_value_entries(stream, is_cut)
    pieces = xml_pieces(stream) if shape == "xml" else json_pieces(stream)
    return record_entries(pieces, record, is_cut, marks_lists=shape == "json")
