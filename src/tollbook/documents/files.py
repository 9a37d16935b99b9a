"""One invoice's PDF and CSV."""

import csv
import hashlib
import io
from functools import lru_cache
from pathlib import Path

from tollbook.documents.content import Face, Job, Line
from tollbook.documents.detail import draw_detail
from tollbook.documents.face import draw_face
from tollbook.documents.pages import Cover, Pages
from tollbook.exports.files import csv_cell

FACE_COLUMNS = ("invoice_number", "status", "account_id", "period", "bill_date", "due_date")

# Most cells repeat from line to line.
_cell = lru_cache(maxsize=20_000, typed=True)(csv_cell)


def write_files(job: Job, folder: Path) -> dict[str, str]:
    """Gives each file's SHA-256, by its ending."""
    lines = job.lines()
    contents = {"pdf": _as_pdf(job.face, lines), "csv": _as_csv(job.face, lines)}
    for ending, content in contents.items():
        (folder / f"{job.stem}.{ending}").write_bytes(content)
    return {ending: hashlib.sha256(content).hexdigest() for ending, content in contents.items()}


def _as_pdf(face: Face, lines: list[Line]) -> bytes:
    name, dated = "Draft invoice" if face.is_draft else f"Invoice {face.invoice_number}", face.bill_date or face.period
    pages = Pages(
        Cover(name, face.company_name, face.bill_to_name, face.account_id, face.period, dated, is_draft=face.is_draft)
    )
    draw_face(pages, face, lines)
    draw_detail(pages, face, lines)
    return pages.finish()


def _as_csv(face: Face, lines: list[Line]) -> bytes:
    output = io.StringIO()
    # With both characters as the line ending, a cell that holds either is quoted.
    writer = csv.writer(output, lineterminator="\r\n")
    writer.writerow(FACE_COLUMNS + Line._fields)
    invoice = [str(_cell(getattr(face, name)) or "") for name in FACE_COLUMNS]
    writer.writerows([*invoice, *map(_cell, line)] for line in lines)
    return output.getvalue().encode()
