import os

import pytest
from support.company import tollbook
from support.shared_files import CASES, assert_case_is_right, copy_case

MACHINE_ZONES = ("Pacific/Kiritimati", "America/Los_Angeles", "Asia/Kolkata")
FIRST, *OTHERS = zip(CASES, MACHINE_ZONES, strict=True)


@pytest.mark.parametrize(
    ("name", "machine_zone"), [FIRST, *(pytest.param(*case, marks=pytest.mark.slow) for case in OTHERS)]
)
def test_a_worked_case_gives_its_lines_whatever_the_machines_zone(name, machine_zone, tmp_path):
    folder = copy_case(name, tmp_path / "o'brien [a] x=1")
    finished = tollbook("run", "-w", folder, env=os.environ | {"TZ": machine_zone})
    assert finished.returncode == 0, finished.stderr
    assert_case_is_right(folder)
