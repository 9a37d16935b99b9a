"""Everything that a run writes from the marts."""

import importlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tollbook.publication import Publication
from tollbook.publish.database import write_database, write_parquet
from tollbook.quality.validator import Validator
from tollbook.sql import Connection, second_connection


def warm_up() -> None:
    """Imports what the writers need. A run calls it while it waits for dbt."""
    importlib.import_module("tollbook.documents.invoices")
    importlib.import_module("tollbook.report.files").warm_up()


def write_outputs(publication: Publication, validator: Validator) -> None:
    from tollbook.documents.invoices import write_invoices
    from tollbook.report.files import write_report

    publication.progress.stage("Writing the marts")
    with second_connection(publication.marts) as marts, ThreadPoolExecutor(1) as beside:
        # DuckDB does this on the core that Python's drawing leaves idle.
        writing = beside.submit(_write_marts, marts, publication.folder)
        if publication.settings["role"] == "biller":
            write_invoices(publication)
        publication.progress.stage("Writing the report")
        write_report(publication)
        validator.write_data_docs(publication.folder / "quality")
        writing.result()


def _write_marts(marts: Connection, folder: Path) -> None:
    write_database(marts, folder)
    write_parquet(marts, folder)
