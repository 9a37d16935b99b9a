"""File names, and what is drawn again."""

import re
import sys
from pathlib import Path

import pytest
from documents.books import DRAFT, contents_of, rows_of, usage
from support.shared_files import REPOSITORY

from tollbook.documents import files, invoices, workers

FIRST, SECOND = "2024-05_A_INV-000001", "2024-05_B_INV-000002"


@pytest.fixture
def drawn(monkeypatch):
    """The invoices that this process draws."""
    stems, write_files = [], files.write_files
    monkeypatch.setattr(files, "write_files", lambda job, folder: stems.append(job.stem) or write_files(job, folder))
    return stems


@pytest.fixture
def last(books, drawn):
    folder = books.invoice("A", [usage(), usage("OTHER")]).invoice("B").write()
    drawn.clear()
    return folder


@pytest.fixture
def in_two_processes(monkeypatch):
    def begin():
        monkeypatch.setattr(invoices, "BATCH_WORK", 1)
        monkeypatch.setattr(invoices, "_processes_for", lambda _: 2)

    return begin


def test_no_invoices_make_an_empty_folder(books):
    folder = books.write()
    assert folder.is_dir()
    assert contents_of(folder) == {}


def test_files_are_named_by_period_account_and_number(last):
    assert sorted(contents_of(last)) == [f"{FIRST}.csv", f"{FIRST}.pdf", f"{SECOND}.csv", f"{SECOND}.pdf"]


def test_awkward_account_ids_neither_collide_nor_leave_the_folder(books):
    ids = ["../X", "A/B", "A\\B", "A.B", "A-B", "A B", "A_B", "A:B", "CON", "..", "É", "E", "東", "京", "O'HARE"]
    ids += ["L" * 300, "L" * 301]
    for account_id in ids:
        books.invoice(account_id, **DRAFT)
    folder = books.write()
    assert {path.parent for path in books.folder.rglob("*") if path.is_file()} == {folder}
    assert len({name.lower() for name in contents_of(folder)}) == 2 * len(ids)
    assert all(re.fullmatch(r"2024-05_[\w~-]{1,51}_DRAFT\.(pdf|csv)", name, re.ASCII) for name in contents_of(folder))
    assert sorted(rows_of(path)[0]["account_id"] for path in folder.glob("*.csv")) == sorted(ids)


def test_unchanged_invoices_are_linked_and_not_drawn_again_run_after_run(books, last, drawn):
    books.write()
    assert (books.write() / f"{FIRST}.pdf").samefile(last / f"{FIRST}.pdf")
    assert drawn == []


def test_they_are_copied_where_links_cannot_be_made(books, last, drawn, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    assert contents_of(books.write()) == contents_of(last)
    assert drawn == []


@pytest.mark.parametrize(
    ("mart", "change"),
    [
        ("invoices", {"bill_to_address": "1 New Road"}),
        ("invoices", {"payments_usd": "0.01"}),
        ("lines", {"rate": "0.01250000000001"}),
        ("lines", {"line_number": 3}),
        ("lines", {"section": "4.1"}),
    ],
)
def test_only_a_changed_invoice_is_drawn_again_and_the_last_files_are_untouched(books, last, drawn, mart, change):
    before = contents_of(last)
    getattr(books, mart)[0].update(change)
    assert contents_of(books.write()) != before
    assert drawn == [FIRST]
    assert contents_of(last) == before


def test_a_draft_leaves_once_it_is_closed(books):
    books.invoice("A", **DRAFT).write()
    books.invoices[0].update(status="closed", invoice_number="INV-000001")
    assert sorted(contents_of(books.write())) == [f"{FIRST}.csv", f"{FIRST}.pdf"]


@pytest.mark.parametrize("ending", ["pdf", "csv"])
@pytest.mark.parametrize(
    "damage",
    [Path.unlink, lambda path: path.write_bytes(b""), lambda path: path.write_bytes(path.read_bytes()[::-1])],
    ids=["deleted", "emptied", "same size"],
)
def test_a_damaged_file_is_drawn_again_as_it_was(books, last, drawn, ending, damage):
    whole = contents_of(last)
    damage(last / f"{SECOND}.{ending}")
    assert contents_of(books.write()) == whole
    assert drawn == [SECOND]


@pytest.mark.parametrize("record", ["", "[1]", "null", f'{{"{FIRST}": 1}}'])
def test_a_damaged_record_draws_all_again(books, last, drawn, record):
    (last / invoices.RECORD).write_text(record)
    assert contents_of(books.write()) == contents_of(last)
    assert drawn == [FIRST, SECOND]


@pytest.mark.parametrize("source", ["fingerprint_of", "version"])
def test_new_drawing_code_or_a_new_library_draws_all_again(books, last, drawn, monkeypatch, source):
    monkeypatch.setattr(invoices, source, lambda *_: "new")
    books.write()
    assert drawn == [FIRST, SECOND]


def test_other_processes_draw_the_same_bytes(books, drawn, in_two_processes):
    for name in ("Łódź", "Đà Nẵng", "Žďár"):
        books.invoice(name, bill_to_name=name)
    here = books.write()
    (here / invoices.RECORD).unlink()
    drawn.clear()
    in_two_processes()
    assert contents_of(books.write()) == contents_of(here)
    books.write()
    assert drawn == []


def test_the_work_of_a_process_that_dies_is_done_all_the_same(books, last, drawn, in_two_processes, monkeypatch):
    (last / invoices.RECORD).unlink()
    in_two_processes()
    monkeypatch.setattr(workers, "COMMAND", (sys.executable, "-c", "pass"))
    assert contents_of(books.write()) == contents_of(last)
    assert drawn == [FIRST, SECOND]


def test_the_manual_names_every_column_of_the_csv(books):
    manual = (REPOSITORY / "docs/reference/invoices.md").read_text()
    assert [name for name in books.invoice().rows()[0] if f"`{name}`" not in manual] == []
