"""Logs of `key=value` pairs: a record a line, or a block of lines as FreeRADIUS writes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from tollbook.text.decoding import Readable, UnreadableError, blocks_as_ended
from tollbook.text.documents.entry import UNFINISHED, Entry

LINES_SAMPLED = 200
MOST_BLOCK_LINES = 5000

_KEY = r"[^\W\d][\w.:/-]{0,80}+"
_QUOTED = r""""(?:[^"\\]|\\.|""){0,4000}+"|'.{0,4000}?'"""
_FIRST_KEY = re.compile(r"(?<![\w.-])[^\W\d][\w.-]{0,80}+ ?=")
# Each gives a key, or none for a bare word, and a value. Between spaces, a value runs up to the next key.
_PAIRS = {
    mark: re.compile(
        rf"(?=.) *+(?:([^\W\d][\w.:/ ()-]{{0,80}}+)= *+)?((?:{_QUOTED})(?= *+(?:[{mark}]|$))|[^{mark}]*+) *+[{mark}]?"
    )
    for mark in ",;|\t"
} | {" ": re.compile(rf"({_KEY})(?: = |=)((?:{_QUOTED})(?!\S)|\S*+(?:\s++(?!{_KEY} ?=)\S++)*+)")}
_SEPARATOR = re.compile(rf"([,;|\t]) ?[^\W\d][\w.:/ -]{{0,40}}+=| {_KEY} ?=")
_BLOCK_LINE = re.compile(rf"[ \t]++({_KEY}) [:+]?= (.*)")
_CLOCK = r"\d\d?:\d\d(?::\d\d(?:[.,]\d{1,9}(?![\d=]))?)?(?: ?[AP]M\b)?(?: ?(?:Z|UTC|GMT|[ECMP][SD]T|[+-]\d\d:?\d\d)\b)?"
_STAMP = re.compile(
    rf"(?:<\d+>\d? ?)?\[?(\d{{1,4}}[-/.]\w{{1,3}}[-/.]\d{{1,4}}[T ]{_CLOCK}"
    rf"|(?:[A-Z][a-z]{{2}} +){{1,2}}\d\d? (?:\d{{4}} )?{_CLOCK}(?: \d{{4}}\b)?|\d{{10,14}}(?:\.\d+)?\b)\]?"
)
_SYSLOG = re.compile(r" (\S+) ([^\s:\[]+)(?:\[\d+\])?: ")
_ACC = re.compile(r"\bACC: ([a-z ]+): (?=\w+=)")
_WORD = re.compile(r"[^\s,;|]+")


def is_key_value(start: str) -> bool:
    lines = [line for line in start.splitlines() if line.strip() and not line.startswith("#")][:LINES_SAMPLED]
    if _has_blocks(lines) or _ACC.search(start):
        return True
    of_pairs = sum(map(_is_mostly_pairs, lines))
    other_messages = sum(bool((stamp := _STAMP.match(line)) and _SYSLOG.match(line, stamp.end())) for line in lines)
    return of_pairs > 0 and (2 * of_pairs > len(lines) or 2 * other_messages > len(lines))


def _is_mostly_pairs(line: str) -> bool:
    """A table's row can hold pairs too, as the parameters of a SIP address, but after other cells or inside quotes."""
    first = _FIRST_KEY.search(line)
    if not first or line.count('"', 0, first.start()) % 2:
        return False
    mark, before = _separator([line]), _STAMP.sub("", line[: first.start()], count=1)
    cells_before = sum(before.count(other) for other in ",;|\t")
    if cells_before > min(3, before.count(mark) * (mark != " ")) + (mark == " " and "," not in before):
        return False
    keys = [key for key, _ in _PAIRS[mark].findall(line, first.start())]
    return len(keys) - keys.count("") >= max(3, 2 * keys.count(""))


def _has_blocks(lines: list[str]) -> bool:
    return 3 * sum(bool(_BLOCK_LINE.match(line)) and "=" not in line.partition("=")[2] for line in lines) > 2 * len(
        [line for line in lines if line.strip()]
    )


def _separator(lines: Iterable[str]) -> str:
    unquoted = (re.sub(rf"=(?:{_QUOTED})", "=", line[:4000]) for line in lines)
    marks = Counter(mark or " " for line in unquoted for mark in _SEPARATOR.findall(line, line.find("=") + 1))
    return str(marks.most_common(1)[0][0]) if marks else " "


def key_value_entries(stream: Readable, is_cut: bool) -> Iterator[Entry]:
    lines = _lines(stream)
    first = list(islice(lines, LINES_SAMPLED))
    sample = [line for _, line, _ in first]
    whole = chain(first, lines)
    records = _blocks(whole) if _has_blocks(sample) else _single_lines(whole, _separator(sample))
    before: dict[str, str] = {}
    for entry, has_ended in records:
        if has_ended or not (is_cut or _stops_short(entry, before)):
            yield entry
        elif not is_cut:
            yield Entry(entry.line, {}, entry.text, UNFINISHED, is_unfinished=True)
        before = entry.fields


def _stops_short(last: Entry, before: dict[str, str]) -> bool:
    """A file may lack its last line end, so only a record that lacks more than that is unfinished."""
    value = next(reversed(last.fields.values()), "")
    keys = [key for key in last.fields if not key.endswith("]") and not key.startswith("word_")]
    earlier = [key for key in before if not key.endswith("]") and not key.startswith("word_")]
    return (
        "=" not in last.text or value[:1] in ("'", '"') or (len(keys) < len(earlier) and keys == earlier[: len(keys)])
    )


def _lines(stream: Readable) -> Iterator[tuple[int, str, bool]]:
    """Each with its number, and whether it has its line end."""
    number = 0
    for block in blocks_as_ended(stream):
        has_ended = block.endswith(b"\n")
        for line in block.decode().removesuffix("\n").split("\n"):
            number += 1
            yield number, line.rstrip(" "), has_ended


def _single_lines(lines: Iterator[tuple[int, str, bool]], mark: str) -> Iterator[tuple[Entry, bool]]:
    for number, line, has_ended in lines:
        if not line.strip() or line[0] == "#":
            continue
        if "ACC: " in line and (acc := _ACC.search(line)):
            fields = _prefix_fields(line[: acc.start()], with_words=False) | {"acc": acc[1]}
            _add_pairs(fields, _PAIRS[";"].findall(line, acc.end()))
        elif first := _FIRST_KEY.search(line):
            fields = _prefix_fields(line[: first.start()]) if first.start() else {}
            pairs = _PAIRS[mark].findall(line, first.start())
            if len(pairs) < 3:
                # Another program writes to the same log.
                pairs = _PAIRS[_separator([line])].findall(line, first.start())
            _add_pairs(fields, pairs)
        else:
            fields = _prefix_fields(line, with_words=False)
        yield Entry(number, fields, line), has_ended


def _blocks(lines: Iterator[tuple[int, str, bool]]) -> Iterator[tuple[Entry, bool]]:
    block: list[str] = []
    start = 0
    for number, line, _ in lines:
        if block and not (line.strip() and line[0] in " \t"):
            yield _block_entry(start, block), True
            block = []
        if line.strip():
            start = start if block else number
            block.append(line)
        if len(block) > MOST_BLOCK_LINES:
            raise UnreadableError(f"It has a record of over {MOST_BLOCK_LINES:,} lines. Export it again.", start)
    if block:
        yield _block_entry(start, block), False


def _block_entry(start: int, block: list[str]) -> Entry:
    fields = {} if _BLOCK_LINE.match(block[0]) else _prefix_fields(block[0])
    _add_pairs(fields, [(pair[1], pair[2]) for line in block if (pair := _BLOCK_LINE.match(line))])
    return Entry(start, fields, " ".join(line.strip() for line in block))


def _prefix_fields(prefix: str, with_words: bool = True) -> dict[str, str]:
    fields, at = {}, 0
    if stamp := _STAMP.match(prefix):
        fields["logged_at"], at = stamp[1], stamp.end()
        if syslog := _SYSLOG.match(prefix, at):
            fields["log_host"], fields["log_program"], at = syslog[1], syslog[2], syslog.end()
    if with_words:
        for ordinal, word in enumerate(_WORD.findall(prefix, at)[:20], 1):
            fields[f"word_{ordinal}"] = word.strip("[]:")
    return fields


def _add_pairs(fields: dict[str, str], pairs: list[tuple[str, str]]) -> None:
    """A key that repeats is numbered, and so is a bare word, after the key before it."""
    last, repeats = "word", dict[str, int]()
    for key, value in pairs:
        if value and value[0] in "\"'" and value[-1] == value[0] and len(value) > 1:
            value = value[1:-1]
            if '"' in value:
                value = value.replace('\\"', '"').replace('""', '"')
        key = last = key.rstrip() or last
        if key in fields:
            repeats[key] = repeats.get(key, 1) + 1
            key = f"{key}[{repeats[key]}]"
        fields[key] = value.strip()
