"""Runs the commands of docs/tutorial/first-bill.md, and looks for the output that it shows."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest
from support.shared_files import REPOSITORY


@pytest.mark.slow
@pytest.mark.parametrize("path", ["From an Asterisk log", "From an EMI file"])
def test_the_walk_through_ends_in_the_invoices_that_it_shows(tmp_path, path):
    sections = dict(
        re.findall(r"(?ms)^## (.*?)\n(.*?)(?=^## )", (REPOSITORY / "docs/tutorial/first-bill.md").read_text())
    )
    blocks = re.findall(r"(?ms)^```(sh|text)\n(.*?)^```", sections["Set up"] + sections[path])
    commands, shown = ("".join(text for kind, text in blocks if kind == wanted) for wanted in ("sh", "text"))
    shutil.copytree(REPOSITORY / "docs/samples", tmp_path / "docs/samples")
    script = f'tollbook() {{ {shlex.quote(sys.executable)} -m tollbook "$@"; }}\n{commands}'
    finished = subprocess.run(["sh", "-ec", script], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    printed = [line.split() for line in finished.stdout.splitlines()]
    assert "MD-100" in shown
    assert [line for line in shown.splitlines() if line and line.split() not in printed] == [], finished.stdout
