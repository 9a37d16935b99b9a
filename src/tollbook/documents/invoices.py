"""Writes out/invoices/, drawing only what the last run has not drawn already."""

import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from tollbook.cores import usable_cores
from tollbook.documents.content import Face, Job, line_as_text
from tollbook.documents.names import file_stem
from tollbook.documents.workers import Digests, draw_batches
from tollbook.files import fingerprint
from tollbook.problems import counted
from tollbook.project import PACKAGE, fingerprint_of
from tollbook.publication import Publication
from tollbook.sql import Connection, literal

FOLDER = "invoices"
RECORD = ".drawn.json"
"""For each invoice, the fingerprints of its content and of its two files."""
ENDINGS = ("pdf", "csv")
DRAWING_CODE = ("documents/*.py", "formatting.py", "exports/files.py")
DRAWING_LIBRARIES = ("reportlab", "font-source-sans-pro")

# Work is counted in lines. A face page and the embedded fonts cost about as much as this many.
FACE_WORK = 100
BATCH_WORK = 5_000
WORK_WORTH_A_PROCESS = 15_000
MOST_PROCESSES = 4


class Invoice(NamedTuple):
    stem: str
    face: Face
    content: str
    """A fingerprint of all that decides its files."""
    work: int


def write_invoices(publication: Publication) -> None:
    folder, last_folder = publication.folder / FOLDER, publication.last_folder / FOLDER
    folder.mkdir()
    invoices = _list_invoices(publication.marts)
    last_record = _read_record(last_folder)
    digests: Digests = {}
    for invoice in invoices:
        if kept := _keep(invoice, last_record.get(invoice.stem), last_folder, folder):
            digests[invoice.stem] = kept
    if changed := [invoice for invoice in invoices if invoice.stem not in digests]:
        publication.progress.stage(f"Drawing {counted(len(changed), 'invoice')}", len(changed))
        digests |= draw_batches(_fetched(publication, changed), folder, _processes_for(changed))
    record = {invoice.stem: {"content": invoice.content} | digests[invoice.stem] for invoice in invoices}
    (folder / RECORD).write_text(json.dumps(record))


def _list_invoices(marts: Connection) -> list[Invoice]:
    code = " ".join([fingerprint_of(PACKAGE, DRAWING_CODE), *map(version, DRAWING_LIBRARIES)])
    # A line's number is part of its text, so the order in which the digests are combined does not matter.
    rows = marts.execute(f"""
        with lines as (
            select account_id, period, count(*) as lines, bit_xor(md5_number(to_json({line_as_text()}))) as digest
            from main.fct_invoice_lines
            group by account_id, period
        )
        select coalesce(lines.lines, 0), lines.digest, {", ".join(Face._fields)}
        from main.fct_invoices left join lines using (account_id, period)
        order by account_id, period""").fetchall()
    invoices = []
    for lines, digest, *columns in rows:
        face = Face._make(columns)
        content = hashlib.sha256(repr((code, lines, digest, face)).encode()).hexdigest()
        invoices.append(Invoice(file_stem(face), face, content, FACE_WORK + lines))
    return invoices


def _read_record(folder: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((folder / RECORD).read_bytes()))
    return {}


def _keep(invoice: Invoice, last: Any, last_folder: Path, folder: Path) -> dict[str, str] | None:
    """Takes over the last run's files if they are of the same content and whole, and gives their digests."""
    if not isinstance(last, dict) or last.get("content") != invoice.content:
        return None
    names = {ending: f"{invoice.stem}.{ending}" for ending in ENDINGS}
    try:
        digests = {ending: fingerprint(last_folder / name) for ending, name in names.items()}
    except OSError:
        return None
    if any(last.get(ending) != digest for ending, digest in digests.items()):
        return None
    for name in names.values():
        try:
            (folder / name).hardlink_to(last_folder / name)
        except OSError:
            shutil.copyfile(last_folder / name, folder / name)
    return digests


def _in_batches(invoices: list[Invoice]) -> Iterator[list[Invoice]]:
    batch, work = [], 0
    for invoice in invoices:
        batch.append(invoice)
        work += invoice.work
        if work >= BATCH_WORK:
            yield batch
            batch, work = [], 0
    if batch:
        yield batch


def _fetched(publication: Publication, invoices: list[Invoice]) -> Iterator[list[Job]]:
    for batch in _in_batches(invoices):
        yield _fetch(publication.marts, batch)
        publication.progress.advance(len(batch))


def _fetch(marts: Connection, batch: list[Invoice]) -> list[Job]:
    """The lines are stored in order of account, so the range lets DuckDB skip most of them."""
    faces = [invoice.face for invoice in batch]
    wanted = ", ".join(
        f"({place}, {literal(face.account_id)}, date '{face.period}')" for place, face in enumerate(faces)
    )
    found = marts.execute(f"""
        select wanted.place, to_json(list({line_as_text()} order by line_number))
        from main.fct_invoice_lines
        join (values {wanted}) as wanted (place, account_id, period) using (account_id, period)
        where account_id between {literal(faces[0].account_id)} and {literal(faces[-1].account_id)}
        group by wanted.place""")
    lines = dict(found.fetchall())
    return [Job(invoice.stem, invoice.face, lines[place]) for place, invoice in enumerate(batch)]


def _processes_for(invoices: list[Invoice]) -> int:
    return min(usable_cores(), MOST_PROCESSES, sum(invoice.work for invoice in invoices) // WORK_WORTH_A_PROCESS)
