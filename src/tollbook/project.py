"""Where the dbt project is, and fingerprints of what it and the package hold."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent
_PACKAGED = PACKAGE / "dbt_project"
PROJECT = _PACKAGED if _PACKAGED.is_dir() else PACKAGE.parents[1]
"""Inside the installed package, or at the top of a checkout. Nothing writes there."""

_PROJECT_FILES = (
    "*.yml",
    "models/**/*.*",
    "macros/**/*.*",
    "seeds/**/*.*",
    "tests/generic/*",
    "tests/invariants/*",
)


def fingerprint_of(folder: Path, patterns: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for path in sorted({path for pattern in patterns for path in folder.glob(pattern)}):
        digest.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    return digest.hexdigest()


@cache
def project_fingerprint() -> str:
    return fingerprint_of(PROJECT, _PROJECT_FILES)


@cache
def code_fingerprint() -> str:
    return project_fingerprint() + fingerprint_of(PACKAGE, ("**/*.py", "**/templates/*"))
