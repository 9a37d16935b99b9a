"""A small workspace that ledger format 1 closed. Never write it again: later versions must open it as it is."""

import shutil
from pathlib import Path

KEPT = Path(__file__).parent / "kept_workspace"


def copy_kept(folder):
    return Path(shutil.copytree(KEPT, folder / "kept"))
