"""out/run.json: the fingerprints of all that a run read. The next run compares them to see if anything changed."""

import datetime as dt
import hashlib
import json
from contextlib import suppress
from pathlib import Path

from tollbook.files import fingerprint, visible_files
from tollbook.problems import RefusalError
from tollbook.project import code_fingerprint
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.version import __version__
from tollbook.workspace import Workspace

RUN_FILE = "run.json"


def input_fingerprints(workspace: Workspace) -> dict[str, str]:
    paths = [workspace.settings_file, *visible_files(workspace.inputs), *visible_files(workspace.billed)]
    return {path.relative_to(workspace.root).as_posix(): fingerprint(path) for path in paths}


def store_fingerprint(manifest: Manifest) -> str:
    loaded = [(load.load_id, load.fingerprint) for load in manifest.loads]
    return hashlib.sha256(repr(loaded).encode()).hexdigest()


def run_fingerprint(inputs: dict[str, str], manifest: Manifest, ledger: Ledger, as_of: dt.date) -> dict[str, object]:
    return {
        "version": __version__,
        "as_of": as_of.isoformat(),
        "code": code_fingerprint(),
        "store": store_fingerprint(manifest),
        "ledger": ledger.fingerprint,
        "inputs": inputs,
    }


def write_run_fingerprint(folder: Path, current: dict[str, object]) -> None:
    sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in visible_files(folder)}
    (folder / RUN_FILE).write_text(json.dumps(current | {"outputs": sizes}, indent=1))


def read_run_fingerprint(workspace: Workspace) -> dict[str, object]:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads((workspace.out / RUN_FILE).read_bytes()))
    return {}


def open_ledger(workspace: Workspace) -> Ledger:
    """Refuses a store that is older than out/: the next close would issue numbers that are already sent."""
    ledger = Ledger.open(workspace.store)
    if read_run_fingerprint(workspace).get("ledger") not in [None, *(close.fingerprint for close in ledger.closes)]:
        raise RefusalError(
            "out/ shows closed invoices that store/ does not have. Restore store/ from your newest backup. "
            "If you do mean to go on without them, move out/ away first: it may hold their only copy."
        )
    return ledger


def is_published(workspace: Workspace, current: dict[str, object]) -> bool:
    """Whether out/ is whole, and was made from the same inputs, store, code and date."""
    last = read_run_fingerprint(workspace)
    sizes = last.pop("outputs", None)
    with suppress(OSError):
        return (
            last == current
            and isinstance(sizes, dict)
            and all((workspace.out / name).stat().st_size == size for name, size in sizes.items())
        )
    return False
