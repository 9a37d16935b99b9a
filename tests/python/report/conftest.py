import pytest
from report.reading import AWKWARD, enlarge, rewritten
from support.bills import bill, usual_bill, usual_month
from support.company import Company
from support.demo import built_demo


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    return built_demo(tmp_path_factory)


@pytest.fixture(scope="session")
def large(demo, tmp_path_factory):
    return rewritten(demo / "out", tmp_path_factory.mktemp("large"), enlarge)


@pytest.fixture(scope="session")
def pencil(tmp_path_factory):
    """Three accounts that each owe $116 for May, under a company and beside accounts with awkward names."""
    company = Company(tmp_path_factory.mktemp("pencil"), company="</title><script>{{ x }} & Co")
    short, dear, right = cases = [company.case(name) for name in ("SHORT", "DEAR", "RIGHT")]
    for case in cases:
        usual_month(case)
    # Half of every line: $58 short. Then 4,500 minutes at 0.025 for 0.02: $22.50 over.
    usual_bill(short, 2000, 750, 2250)
    usual_bill(dear, intrastate=0)
    bill(dear, "intrastate", 4500, "0.025")
    usual_bill(right)
    # June has no bill: 1,000 minutes for $11.60.
    right.call(60_000, "terminating", far="", on="2024-06-10")
    for place, name in enumerate(AWKWARD):
        company.case(f"ODD{place}").under("x5-pa", name=name)

    # With the four calls above, 14 records: one rejected, two duplicates, three not billable and four held.
    right.call("2155550199", "sideways", far="2155550198")
    company.files["cdrs/RIGHT.csv"] += [company.files["cdrs/RIGHT.csv"][0]] * 2
    for minute in range(3):
        right.call(0, on=f"2024-05-10 13:0{minute}:00")
    for minute in range(4):
        right.call(60, on=f"2024-05-10 14:0{minute}:00", carrier="9999")
    company.run("2024-07-08")
    return company.folder / "out"
