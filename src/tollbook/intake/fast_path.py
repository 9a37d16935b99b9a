"""The fast path: learns a column's spelling from a few of its cells, and reads all that are spelled so at once.

It judges nothing. Each shortcut gives what the column's reader would, or null, and the reader takes what is left.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

import polars as pl

from tollbook.intake import times, values

LAST_MICROSECOND = 4_102_358_400 * 10**6
"""A day before 2100. Like the first, it leaves the edges to the reader."""
FIRST_MICROSECOND = 315_619_200 * 10**6
LONGEST_CALL_MS = 31 * 24 * 3600 * 1000

_TEXT, _NO_TEXT = pl.col("text"), pl.lit(None, pl.String)
_TIME_PARTS = {
    "month": ("%m", "[0-9]{1,2}"),
    "day": ("%d", "[0-9]{1,2}"),
    "hour": ("%H", "[0-9]{1,2}"),
    "minute": ("%M", "[0-5][0-9]"),
    "second": ("%S", "[0-5][0-9]"),
    "half": ("%p", "[AP]M"),
    "month_name": ("%B", "[A-Za-z]{3,9}"),
    "weekday": ("%A", "[A-Za-z]{3,9}"),
}


@dataclass(frozen=True)
class Spelling:
    """Equal for all cells that one shortcut reads."""

    shortcut: Callable[..., pl.DataFrame]
    arguments: tuple[object, ...] = ()
    key: int = 0
    """The column that is null for each cell that is spelled otherwise."""

    def read(self, cells: pl.Series) -> pl.DataFrame:
        return self.shortcut(cells.to_frame("text"), *self.arguments)


def _bare(example: str) -> tuple[str, str]:
    """Its text, and the quote around it if it has one."""
    quote = '"' * (len(example) > 1 and example[0] == '"' == example[-1])
    return example[1:-1] if quote else example, quote


def _escaped(text: str) -> str:
    return re.sub(r"[][\\.+*?()|{}^$]", r"\\\g<0>", text)


def _unquoted(quote: str) -> pl.Expr:
    """A cell has an even number of quotes, so one that has lost only one still shows that it is odd."""
    return _TEXT.str.strip_prefix(quote).str.strip_suffix(quote) if quote else _TEXT


def _matching(pattern: str, value: pl.Expr) -> pl.Expr:
    """Polars' casts accept more than our readers do, so a pattern comes before most."""
    return pl.when(_TEXT.str.contains(f"^{pattern}$")).then(value)


def _within(value: pl.Expr, least: int, most: int) -> pl.Expr:
    return pl.when(value.is_between(least, most)).then(value)


def coded(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The distinct cells, and the index among them of each cell."""
    distinct = cells.unique().drop_nulls()
    if len(distinct) == 1 and not cells.has_nulls():
        return distinct, pl.zeros(len(cells), pl.UInt32, eager=True)
    return distinct, cells.cast(pl.Enum(distinct)).to_physical()


def text_spelling(example: str) -> Spelling | None:
    return Spelling(_texts, (_bare(example)[1],))


def _texts(cells: pl.DataFrame, quote: str) -> pl.DataFrame:
    needs_cleaning = rf"^[^0-9A-Za-z+]|[^ !#-~]| $|^(?:NULL|null|{values.EXPONENT}|[0-9]+[.]0|)$"
    return cells.select(_unquoted(quote)).select(pl.when(~_TEXT.str.contains(needs_cleaning)).then(_TEXT))


def time_spelling(example: str, time_format: str | None) -> Spelling | None:
    text, quote = _bare(example)
    if not (moment := times.read_time(text, time_format)):
        return None
    if time_format in times.EPOCHS:
        return Spelling(_epochs, (quote, "." in text, times.EPOCHS[time_format]))
    found = times.match_time(text, time_format)
    assert found
    parts = sorted(
        (found.span(part), part) for part, written in found.groupdict().items() if written and part != "zone"
    )
    codes, pattern, position = quote, quote, 0
    for (start, end), part in parts:
        between, code, digits = text[position:start], *_TIME_PARTS.get(part, ("", ""))
        if part == "year":
            code, digits = ("%Y", "[0-9]{4}") if end - start == 4 else ("%y", "[0-589][0-9]")
        elif part == "fraction":
            code, digits = ("%.f", "[0-9]{1,9}") if between == "." else ("%3f", "[0-9]{3}")
        elif part in ("month", "day", "hour") and (text[start - 1 : start] + text[end : end + 1]).strip("-/.:, T"):
            digits = "[0-9]{2}"
        if part == "hour" and found.groupdict().get("half"):
            code = "%I"
        if part.endswith(("name", "weekday")) and end - start == 3:
            code, digits = code.lower(), "[A-Za-z]{3}"
        codes += ("" if code == "%.f" else between.replace("%", "%%")) + code
        pattern += _escaped(between) + digits
        position = end
    rest = text[position:] + quote
    codes, pattern = codes + rest.replace("%", "%%"), pattern + _escaped(rest)
    return Spelling(_times, (codes, pattern, moment.offset_minutes, moment.has_seconds))


def _times(cells: pl.DataFrame, codes: str, pattern: str, offset: int | None, has_seconds: bool) -> pl.DataFrame:
    # A busy log repeats each second many times over.
    is_new = cells["text"].ne_missing(cells["text"].shift()).scatter(0, True)
    written = _TEXT.str.to_datetime(codes, time_unit="us", strict=False, cache=False).cast(pl.Int64)
    moments = cells.filter(is_new).select(_matching(pattern, written - (offset or 0) * 60 * 10**6))
    moments = moments.select(_within(_TEXT, FIRST_MICROSECOND, LAST_MICROSECOND))[is_new.cum_sum() - 1]
    return moments.with_columns(is_utc=offset is not None, has_seconds=has_seconds)


def _epochs(cells: pl.DataFrame, quote: str, has_point: bool, microseconds: int) -> pl.DataFrame:
    counts = _counts(cells, quote, "." * has_point, Decimal(microseconds), FIRST_MICROSECOND, LAST_MICROSECOND)
    return counts.with_columns(is_utc=True, has_seconds=True)


def duration_spelling(example: str, unit: str, decimal_mark: str | None) -> Spelling | None:
    """Clock durations such as 2:05 repeat, so the reader's work on each distinct one is small."""
    text, quote = _bare(example)
    found = re.fullmatch("[0-9]+(?:([.,])[0-9]+)?", text)
    if not found or found[1] not in (None, decimal_mark):
        return None
    return Spelling(_counts, (quote, found[1] or "", values.MILLISECONDS_IN[unit], 0, LONGEST_CALL_MS))


def _counts(cells: pl.DataFrame, quote: str, mark: str, factor: Decimal, least: int, most: int) -> pl.DataFrame:
    """Each number times `factor`, rounded half up, in integers."""
    times_by, over = factor.as_integer_ratio()
    cells = cells.select(_TEXT.str.strip_chars(quote)) if quote else cells
    if mark:
        digits = _TEXT.str.replace(",", ".", literal=True) if mark == "," else _TEXT
        count = digits.cast(pl.Decimal(18, 6), strict=False).to_physical().cast(pl.Int64)
        cells = cells.select(_matching(f"[0-9]{{1,12}}(?:[{mark}][0-9]{{1,6}})?", count))
        times_by, over = (factor / 10**6).as_integer_ratio()
    else:
        cells = cells.select(_TEXT.cast(pl.Int64, strict=False))
    count = _within(_TEXT, -(-least * over // times_by), most * over // times_by) * times_by
    return cells.select(count if over == 1 else (count + over // 2) // over)


def number_spelling(example: str) -> Spelling | None:
    text, quote = _bare(example)
    if re.fullmatch(r"(?:\+?1)?[2-9][0-9]{9}", text):
        return Spelling(_plain_numbers, (quote,))
    found = re.match(values.NORTH_AMERICAN, text)
    if not found or not text.isprintable():
        return Spelling(_other_numbers, (quote,), key=1)
    before, first, second = (
        text[: found.start(1)],
        text[found.end(1) : found.start(2)],
        text[found.end(2) : found.start(3)],
    )
    if before.find("<") > 0:
        return Spelling(_named_numbers)
    return Spelling(_wrapped_numbers, (quote + before, first, second, _after_number(found[4], quote)))


def _after_number(rest: str | None, quote: str) -> str:
    """What follows a SIP address's number is not looked at."""
    return f"{quote}$" if not rest else f"[@;>].*{quote}$" if quote else "[@;>]"


def _plain_numbers(cells: pl.DataFrame, quote: str) -> pl.DataFrame:
    number, length = pl.col("number"), _TEXT.str.len_bytes()
    cells = cells.select(_TEXT.str.strip_chars(quote)) if quote else cells
    cells = cells.with_columns(number=_TEXT.cast(pl.Int64, strict=False))
    after_one = (length == 11) | ((length == 12) & _TEXT.str.starts_with("+"))
    digits = pl.when(length == 10).then(number).when(after_one).then(number - 10**10)
    return cells.select(text=digits).select(_within(_TEXT, 2 * 10**9, 10**10 - 1), other=_NO_TEXT)


def _wrapped_numbers(cells: pl.DataFrame, before: str, first: str, second: str, after: str) -> pl.DataFrame:
    pattern = f"{_escaped(before)}[2-9][0-9]{{2}}{_escaped(first)}[0-9]{{3}}{_escaped(second)}[0-9]{{4}}{after}"
    digits = _TEXT.str.slice(len(before), 10 + len(first + second))
    for separator in {first, second} - {""}:
        digits = digits.str.replace_all(separator, "", literal=True)
    number = pl.when(_TEXT.str.contains(f"^{pattern}")).then(digits.cast(pl.Int64, strict=False))
    return cells.select(number, other=_NO_TEXT)


def _named_numbers(cells: pl.DataFrame) -> pl.DataFrame:
    """As in `"Front Desk" <4105550100>`."""
    pattern = r"[^<#=@;>]*<(?:sips?:|tel:)?(?:\+?1)?[2-9][0-9]{9}[@;>].*"
    inside = _TEXT.str.split_exact("<", 1).struct[1].str.strip_chars_start("sipstel:+1").str.head(10)
    return cells.select(text=_matching(pattern, inside.cast(pl.Int64, strict=False)), other=_NO_TEXT)


def _other_numbers(cells: pl.DataFrame, quote: str) -> pl.DataFrame:
    """Extensions and foreign numbers stay text."""
    other = _matching(r"(?:[0-9]{1,9}|0[0-9]+|\+[2-9][0-9]+|[0-9]{12,})", _TEXT)
    return cells.select(_unquoted(quote)).select(text=pl.lit(None, pl.Int64), other=other)


def channel_spelling(example: str) -> Spelling | None:
    text, quote = _bare(example)
    found = re.search(values.CHANNEL_SUFFIX, text)
    return found and Spelling(_channels, (quote, len(found[1]), len(found[1]) % 2 == 0 and ";" not in found[1]))


def _channels(cells: pl.DataFrame, quote: str, length: int, is_hex: bool) -> pl.DataFrame:
    """The suffix is cut off, so that what is left repeats and is read once."""
    cut = length + len(quote)
    legs = cells["text"].str.slice(-cut, length)
    is_leg = (
        legs.str.decode("hex", strict=False).is_not_null() if is_hex else legs.str.contains("^[0-9a-fA-F]+(?:;[0-9])?$")
    )
    names, codes = coded(cells["text"].str.head(-cut))
    trunks = names.str.extract(rf"^{quote}[A-Za-z0-9]+/([!#-~]+)-$").str.replace("^(i[0-9]+)/.*", "$1")
    trunks = trunks.cast(pl.Categorical).gather(codes)
    return pl.select(pl.when(is_leg & trunks.is_not_null()).then(legs), trunk=trunks)


def filled_spelling(example: str, meaning: object) -> Spelling | None:
    """For an answer time that says only that there was an answer."""
    return Spelling(_filled, (meaning,)) if re.match('"?[1-9][^"]{9}', example) else None


def _filled(cells: pl.DataFrame, meaning: object) -> pl.DataFrame:
    return cells.select(text=_matching('"?[1-9][^"]{8,}[0-9A-Za-z]"?', pl.lit(meaning)))
