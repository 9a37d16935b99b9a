"""Writes the report. Its libraries are imported late, so that a run with nothing to do does not wait for them."""

from tollbook.publication import Publication


def warm_up() -> None:
    """Does ahead of time the part of `write_report` that needs no marts. It may be called from any thread."""
    from tollbook.report import charts, page, workbook  # noqa: F401

    page.template()
    charts.start_renderer()


def write_report(publication: Publication) -> None:
    from tollbook.report.contents import read_report
    from tollbook.report.page import render_page
    from tollbook.report.workbook import write_report_workbook

    report = read_report(publication.marts, str(publication.settings["company"]), publication.as_of)
    (publication.folder / "report.html").write_text(render_page(report, publication.marts), encoding="utf-8")
    write_report_workbook(report, publication.folder / "report.xlsx")
