"""Runs the commands of docs/how-to/claims.md, and looks for the output that it shows."""

import re
import shlex
import subprocess
import sys

import pytest
from support.company import Company, tollbook
from support.shared_files import REPOSITORY, copy_case


@pytest.mark.slow
def test_the_walk_through_ends_in_a_recovered_claim(tmp_path):
    blocks = re.findall(r"(?ms)^```(sh|text)\n(.*?)^```", (REPOSITORY / "docs/how-to/claims.md").read_text())
    commands, shown = ("".join(text for kind, text in blocks if kind == wanted) for wanted in ("sh", "text"))
    commands = re.sub(r"(?m)^(.*?) +# exits with 1$", r'status=0; \1 || status=$?; test "$status" = 1', commands)
    copy_case("bureau", tmp_path / "tests/cases/bureau")
    script = f'tollbook() {{ {shlex.quote(sys.executable)} -m tollbook "$@"; }}\n{commands}'
    finished = subprocess.run(["sh", "-ec", script], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr
    printed = [line.split() for line in finished.stdout.splitlines()]
    assert [line for line in shown.splitlines() if line and line.split() not in printed] == [], finished.stdout
    # 2,311 minutes at 0.0315 less 0.0135, claimed on November 5 and billed on the 20th.
    claims = Company(tmp_path / "example").rows("fct_claims", "round(recovered_usd, 1), open_usd, status, days_open")
    assert claims == [("41.6", "0", "recovered", 15)]


@pytest.mark.slow
def test_a_payer_with_no_calls_withholds_a_wrong_rate_and_approves_the_rest_unverified(tmp_path):
    copy_case("bills/payer-without-calls", tmp_path)
    with (tmp_path / "tollbook.yml").open("a") as settings:
        settings.write("role: payer\n")
    finished = tollbook("run", "-w", tmp_path)
    assert "Rates are checked, but minutes are unverified." in finished.stdout, finished.stderr
    # 4,000 minutes at 0.04 for 0.03. With no bill date, the 30 days to pay run from September 1.
    columns = "billed_usd, withheld_usd, approved_usd, unverified_usd, pay_by"
    assert Company(tmp_path).rows("fct_payables", columns) == [("240", "40", "200", "200", "2026-10-01")]
    assert "Overbilled: " in tollbook("explain", "A", "2026-08", "-w", tmp_path).stdout
