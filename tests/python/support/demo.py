"""The demo, built once for a test session however many processes run it. Copy it before you change it."""

import os

from filelock import FileLock

from support.company import tollbook


def built_demo(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    base = base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base
    with FileLock(base / "demo.lock"):
        if not (base / "demo.txt").exists():
            finished = tollbook("demo", "demo", cwd=base)
            assert finished.returncode == 0, finished.stderr
            (base / "demo.txt").write_text(finished.stdout)
    return base / "demo"
