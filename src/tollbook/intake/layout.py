"""What a file's first lines and its source say about where its values are."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollbook.intake.formats import COLUMNS, REQUIRED_COLUMNS, Reading, all_formats
from tollbook.intake.sources import Source
from tollbook.problems import did_you_mean, quoted
from tollbook.sql import literal
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import column_name, find_header, likeliest_delimiter, split_line

FROM_TRUNKS = ("direction", "carrier", "end_office")


@dataclass(frozen=True)
class Layout:
    source: Source
    delimiter: str
    names: tuple[str, ...]
    """Of the fields, by position; empty where a field has none."""
    fewest_fields: int
    usual_fields: int
    header_line: str | None

    def field(self, name: str) -> str:
        """SQL for a field by name or position; null if the file has none such."""
        if name.isdecimal():
            return f"f{int(name)}" if 0 < int(name) <= len(self.names) else "null"
        return f"f{self.names.index(column_name(name)) + 1}" if column_name(name) in self.names else "null"

    @property
    def reading(self) -> Reading:
        reading = all_formats()[self.source.format].read(self.field)
        texts = {column: sql for column, sql in reading.texts.items() if sql != "null"}
        texts |= {column: self.field(name) for column, name in self.source.columns}
        texts |= {column: literal(constant) for column, constant in self.source.set}
        return replace(reading, texts=texts)


def find_layout(source: Source, lines: Sequence[str]) -> tuple[Layout, int]:
    """Also gives the number of lines before the records."""
    known = all_formats()[source.format]
    mapped = [name for _, name in source.columns]
    if known.fields or (mapped and all(name.isdecimal() for name in mapped)):
        delimiter = likeliest_delimiter(lines)
        widths = [len(split_line(line, delimiter)) for line in lines if line.strip()]
        usual = max(widths, key=widths.count)
        names = known.fields or ("",) * usual
        layout, skipped = Layout(source, delimiter, names, known.fewest_fields or usual, usual, None), 0
    else:
        header = find_header(lines, [*COLUMNS, *map(column_name, mapped)])
        if header is None:
            raise UnreadableError(
                f"It has no header with our columns ({', '.join(REQUIRED_COLUMNS)}). "
                "If it is in another layout, give it a source in tollbook.yml."
            )
        width = len(header.names)
        layout = Layout(source, header.delimiter, header.names, width, width, lines[header.line_index])
        skipped = header.line_index + 1
    _check(layout)
    return layout, skipped


def _check(layout: Layout) -> None:
    texts = layout.reading.texts
    has_trunks = "in_trunk" in texts or "out_trunk" in texts
    missing = [name for name in REQUIRED_COLUMNS if name not in texts and not (has_trunks and name in FROM_TRUNKS)]
    used = {*COLUMNS, *(column_name(name) for _, name in layout.source.columns)}
    faults = [f"Column {name} is there twice: keep one." for name in sorted(used) if layout.names.count(name) > 1]
    for column, name in layout.source.columns:
        if texts[column] == "null":
            hint = did_you_mean(name, layout.names)
            faults.append(f"Its source reads {column} from {quoted(name)}, which it does not have.{hint}")
    if missing:
        faults.append(
            f"It has no {', '.join(missing)}. Add the columns, or give the file a source in tollbook.yml "
            "that maps them with `columns:` or fixes them with `set:`."
        )
    if layout.source.timed_from_seizure and "seizure_seconds" not in texts:
        faults.append("Its format has no time from seizure. Remove `timed_from_seizure` from its source.")
    if faults:
        raise UnreadableError(" ".join(faults))
