"""An export that was saved twice is the user's copy. It is read once, and is no duplicate of the carrier's.

Files in our own layout are lists of lines and not exports, so every line of them counts.
"""

import filecmp
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from operator import itemgetter
from pathlib import Path

from tollbook.inputs.bills import titles, words
from tollbook.inputs.sources import Source
from tollbook.inputs.spec import Row
from tollbook.problems import counted
from tollbook.progress import Progress

Invoice = tuple[str | None, str | None]
"""The account and the number."""

_invoice_of = itemgetter("account_id", "invoice_number")
_terms_of = itemgetter(
    "period", "usage_from", "usage_thru", "end_office", "direction", "jurisdiction", "quantity", "rate", "service_id"
)


def identical_files(sources: Mapping[Path, Sequence[Source]]) -> dict[Path, Path]:
    """Each copy, with its original: the one that has a source, and then the shortest name."""
    by_size, copies = defaultdict[int, list[Path]](list), {}
    for path in sorted(sources, key=lambda path: (not sources[path], len(str(path)))):
        # The reader reports a file that cannot be opened.
        with suppress(OSError):
            others = by_size[path.stat().st_size]
            alike = (other for other in others if sources[other] and _are_read_alike(sources[path], sources[other]))
            if original := next((other for other in alike if filecmp.cmp(path, other, shallow=False)), None):
                copies[path] = original
            else:
                others.append(path)
    return copies


def _are_read_alike(sources: Sequence[Source], others: Sequence[Source]) -> bool:
    """Equal files are different bills if a constant or the file's name gives their account or their dates."""
    named = (column for source in sources for column, names in source.columns if titles.FILE_NAME in names)
    has_same_constants = {source.set for source in sources} == {source.set for source in others}
    return not sources or (has_same_constants and set(named) <= {"invoice_number"})


class Invoices:
    """Remembers each invoice by the sum of its lines' hashes, so that no line is kept."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._read: defaultdict[Invoice, dict[str, int]] = defaultdict(dict)

    def new_lines(self, file: str, lines: Iterator[Row], read_again: Callable[[], Iterator[Row]]) -> Iterator[Row]:
        """Leaves out an invoice that earlier files have line for line. One that differs takes a second reading."""
        sums = defaultdict[Invoice, int](int)
        for line in lines:
            invoice = _invoice_of(line)
            name = words.squashed(line["element"] or line["item"] or "")
            # Python hashes -1 as it does -2.
            sums[invoice] += hash((_terms_of(line), name, f"{line['amount'] or 0:.2f}"))
            if invoice not in self._read:
                yield line
        earlier = {invoice: self._read[invoice] for invoice in sums if invoice in self._read}
        copies = [each for each, files in earlier.items() if sums[each] in (*files.values(), sum(files.values()))]
        if differing := earlier.keys() - copies:
            yield from (line for line in read_again() if _invoice_of(line) in differing)
        for invoice in sums.keys() - copies:
            self._read[invoice][file] = sums[invoice]
        if copies:
            more = f" and {counted(len(copies) - 1, 'other')}" if len(copies) > 1 else ""
            originals = ", ".join(sorted({name for invoice in copies for name in earlier[invoice]}))
            self._progress.notice(
                f"{file} repeats invoice {copies[0][1]}{more} from {originals}, line for line. The copy is not read."
            )
