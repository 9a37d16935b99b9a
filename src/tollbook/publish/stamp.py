"""out/run.json, by which a run knows that nothing has changed since the last."""

import datetime as dt
import hashlib
import json
from contextlib import suppress
from pathlib import Path

from tollbook import __version__
from tollbook.files import fingerprint
from tollbook.inputs.reader import visible_files
from tollbook.problems import RefusalError
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.warehouse.project import code_fingerprint
from tollbook.workspace import Workspace

STAMP = "run.json"


def input_fingerprints(workspace: Workspace) -> dict[str, str]:
    paths = [workspace.settings_file, *visible_files(workspace.inputs), *visible_files(workspace.billed)]
    return {path.relative_to(workspace.root).as_posix(): fingerprint(path) for path in paths}


def store_fingerprint(manifest: Manifest) -> str:
    loaded = [(load.load_id, load.fingerprint) for load in manifest.loads]
    return hashlib.sha256(repr(loaded).encode()).hexdigest()


def stamp_of(inputs: dict[str, str], manifest: Manifest, ledger: Ledger, as_of: dt.date) -> dict[str, object]:
    return {
        "version": __version__,
        "as_of": as_of.isoformat(),
        "code": code_fingerprint(),
        "store": store_fingerprint(manifest),
        "ledger": ledger.fingerprint,
        "inputs": inputs,
    }


def write_stamp(folder: Path, stamp: dict[str, object]) -> None:
    sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in visible_files(folder)}
    (folder / STAMP).write_text(json.dumps(stamp | {"outputs": sizes}, indent=1))


def read_stamp(workspace: Workspace) -> dict[str, object]:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((workspace.out / STAMP).read_bytes()))
    return {}


def open_ledger(workspace: Workspace) -> Ledger:
    """Refuses a store that is older than out/: the next close would issue numbers that are already sent."""
    ledger = Ledger.open(workspace.store)
    if read_stamp(workspace).get("ledger") not in [None, *(close.fingerprint for close in ledger.closes)]:
        raise RefusalError(
            "out/ shows closed invoices that store/ does not have. Restore store/ from your newest backup. "
            "If you do mean to go on without them, move out/ away first: it may hold their only copy."
        )
    return ledger


def is_published(workspace: Workspace, stamp: dict[str, object]) -> bool:
    """Whether out/ is whole, and was made from the same inputs, store, code and date."""
    last = read_stamp(workspace)
    sizes = last.pop("outputs", None)
    with suppress(OSError):
        return (
            last == stamp
            and isinstance(sizes, dict)
            and all((workspace.out / name).stat().st_size == size for name, size in sizes.items())
        )
    return False
