import csv

from support.shared_files import REPOSITORY, shared

from tollbook.inputs.tables.area_codes import read_npa_report


def test_the_shipped_area_codes_agree_with_nanpas_report():
    rows, problems = read_npa_report(shared("real/npa_report.csv"), "npa_report.csv")
    reported = {row["area_code"]: row["place"] for row in rows}
    with (REPOSITORY / "seeds/reference/area_codes.csv").open() as file:
        shipped = {row["area_code"]: row["place"] for row in csv.DictReader(file)}
    assert problems == []
    assert shipped == reported
    places = {"215": "PA", "670": "MP", "416": "foreign", "876": "foreign", "800": None, "600": None}
    assert {code: reported.get(code) for code in places} == places
