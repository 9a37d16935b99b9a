"""The page in headless Chromium."""

import io
import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader
from report.reading import AWKWARD, usd

pytestmark = pytest.mark.slow

OFF_THE_NETWORK = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PRINTED_WIDTH = 960
CLIPPED = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText.slice(0, 80))"


@pytest.fixture(scope="module")
def opened():
    """Opens a folder's report, and afterwards asserts that it raised no error and asked for nothing else."""
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not path:
        pytest.skip("Chromium is not on PATH.")

    @contextmanager
    def open_report(out, width=1280):
        address, requests, complaints = (out / "report.html").as_uri(), [], []
        with browser.new_context(viewport={"width": width, "height": 900}, offline=True) as context:
            page = context.new_page()
            page.on("request", lambda request: requests.append(request.url))
            page.on("console", lambda message: complaints.append(message.text))
            page.on("pageerror", lambda error: complaints.append(error.message))
            page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
            page.goto(address)
            yield page
        assert (requests, complaints) == ([address], [])

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=OFF_THE_NETWORK)
        yield open_report
        browser.close()


def table_of(page, title):
    return page.locator(f"table[aria-label='{title}']").first


def column(table, heading):
    place = table.locator("th").all_text_contents().index(heading) + 1
    return table.locator(f"tbody td:nth-child({place})").all_text_contents()


def test_the_answer_is_on_the_first_screen_and_every_chart_is_drawn(opened, demo):
    with opened(demo / "out") as page:
        summary = page.locator("#summary").bounding_box()
        assert summary["y"] + summary["height"] < 900
        assert [chart.bounding_box()["width"] > 500 for chart in page.locator("svg").all()] == [True] * 4
        assert page.locator(".scroll").evaluate_all(CLIPPED) == []


def test_figures_sort_as_numbers_with_empty_cells_last(opened, demo):
    with opened(demo / "out") as page:
        for title, heading in (("Lines other than usage", "Amount"), ("Open findings", "At stake")):
            table = table_of(page, title)
            cells = column(table, heading)
            amounts = sorted(filter(None, cells), key=usd)
            assert amounts != sorted(amounts)
            for order in (amounts[::-1], amounts):
                table.get_by_role("button", name=heading).click()
                assert column(table, heading) == order + [""] * cells.count("")


def test_a_table_sorts_by_keyboard_and_says_how(opened, demo):
    with opened(demo / "out") as page:
        table = table_of(page, "Open findings")
        table.get_by_role("button", name="Severity").focus()
        page.keyboard.press("Enter")
        assert list(dict.fromkeys(column(table, "Severity"))) == ["High", "Medium", "Low"]
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        page.keyboard.press("Space")
        assert column(table, "Account")[0] == "PG-210"
        assert table.locator("th[aria-sort=descending]").all_text_contents() == ["Account"]
        assert table.locator("th[aria-sort]").count() == 1


def test_names_stay_text(opened, pencil):
    with opened(pencil) as page:
        assert set(AWKWARD) <= set(column(table_of(page, "Accounts"), "Name"))
        assert page.title().startswith("</title><script>{{ x }} & Co")


def test_it_prints_with_the_answer_on_page_one_and_nothing_cut_off(opened, demo):
    with opened(demo / "out", PRINTED_WIDTH) as page:
        page.emulate_media(media="print")
        assert page.evaluate("document.documentElement.scrollWidth") == PRINTED_WIDTH
        at_risk = page.locator(".alert .amount").text_content()
        sheets = [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages]
    assert all(words in sheets[0] for words in (at_risk, "Findings worth most", "Within tolerance"))
    assert "".join(sheets).count("Latest invoice") == 8
    # A table that runs over a page has its headings again.
    assert all("At stake" in sheet for sheet in sheets if re.search(r"_[a-z]+-[0-9a-f]{10}", sheet))


def test_a_narrow_window_scrolls_tables_and_not_the_page(opened, demo):
    with opened(demo / "out", 420) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == 420


def test_in_a_large_report_a_link_opens_its_account(opened, large):
    with opened(large) as page:
        assert page.locator(".account[open]").count() == 0
        link = table_of(page, "Differences").locator("a").first
        link.click()
        assert page.locator(".account[open] summary b").all_text_contents() == [link.text_content()]
        page.locator("[data-fold=close]").click()
        assert page.locator(".account[open]").count() == 0
