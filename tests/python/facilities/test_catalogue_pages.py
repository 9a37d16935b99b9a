"""`tollbook tariffs ID` lists the catalogue."""

import re

import pytest
from support.company import Company

from tollbook.cli.tariff_pages import print_tariffs


@pytest.mark.parametrize(
    ("tariff_id", "patterns"),
    [
        (
            "xo-fl",
            [r"ds1_transport .* 64\.35 +27\.95 +6\.2\.4\.2", r"service_call .* ICB", "over 72 hours +2 for each"],
        ),
        ("peerless-pa", [r"ani_charge_number .* 0\.00053 +5\.1\.4", r"from 30 minutes +0\.1", "discounted at 6%"]),
        ("x5-pa", [r"returned_check .* 50\.00 +2\.6\.2\.C", "It has no schedule"]),
    ],
)
def test_a_tariffs_items_are_listed_with_their_sections(tmp_path, capsys, tariff_id, patterns):
    print_tariffs(tmp_path, tariff_id)
    page = capsys.readouterr().out
    assert [pattern for pattern in patterns if not re.search(pattern, page)] == []


def test_the_workspaces_prices_are_listed_too(tmp_path, capsys):
    company = Company(tmp_path)
    company.case("A").under("xo-fl").add("items", item="ds1_entrance", jurisdiction="interstate", monthly="123.45")
    company.write()
    print_tariffs(tmp_path, "xo-fl")
    assert re.search(r"ds1_entrance .*interstate.* 123\.45 +inputs/items\.csv", capsys.readouterr().out)
