import pytest
from support.company import OUT_OF_STATE, TOLL_FREE, Company, tollbook


@pytest.fixture(scope="module")
def billed(tmp_path_factory):
    """One account's May, as the command bills it: 1,000 minutes each way, and a few records that are not billed."""
    company = Company(tmp_path_factory.mktemp("commands"))
    case = company.case("PA-100").under("x5-pa", name="=1+1 [bold]{{ x }}")
    case.factor("pvu_customer", 40, "2024-01-10")
    case.factor("pvu_company", 10, "2024-01-10")
    case.factor("piu", 70, "2024-01-10")
    case.call("29970.2", "terminating")
    case.company.add("cdrs/PA-100.csv", **case.call("30000.1", "terminating"))
    case.call(36000)
    case.call(18000, far=OUT_OF_STATE)
    case.call(6000, far=TOLL_FREE, on="2024-06-01T03:30:00Z")
    case.call(0)
    case.call(60, carrier="0999")
    case.call(60, on="not a time at all")
    company.write()
    company.finished = tollbook("run", "--as-of", "2024-06-05", cwd=company.folder)
    assert company.finished.returncode == 0, company.finished.stderr
    return company
