"""What holds for the dbt project and the docs as a whole."""

import re
import runpy

import pytest
import yaml
from support.shared_files import REPOSITORY

SQL = [*REPOSITORY.glob("models/**/*.sql"), *REPOSITORY.glob("macros/**/*.sql")]
PAGES = [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*/*.md"))]
DESCRIBED = {
    model["name"]: model
    for path in REPOSITORY.glob("models/**/*.yml")
    for model in yaml.safe_load(path.read_bytes()).get("models", [])
}


def test_every_model_and_every_column_of_a_mart_is_described():
    models = {path.stem for path in REPOSITORY.glob("models/**/*.sql")}
    assert {name for name, model in DESCRIBED.items() if model.get("description")} == models
    for mart in REPOSITORY.glob("models/marts/**/*.sql"):
        assert all(column["description"] and column["data_type"] for column in DESCRIBED[mart.stem]["columns"])


def test_no_sql_has_a_float_or_a_clock():
    forbidden = re.compile(r"\b(double|float|current_date|current_timestamp)\b|\b(now|today|avg)\(", re.IGNORECASE)
    assert [path.name for path in SQL if forbidden.search(path.read_text())] == []


def test_no_model_or_module_names_a_tariff():
    tariffs = [line.partition(",")[0] for line in (REPOSITORY / "seeds/tariffs/tariffs.csv").read_text().splitlines()]
    modules = [path for path in REPOSITORY.glob("src/**/*.py") if "demo" not in path.parts]
    assert [path.name for path in SQL + modules if any(name in path.read_text() for name in tariffs[1:])] == []


def test_the_reference_tables_of_the_docs_and_the_sources_are_current(monkeypatch):
    monkeypatch.syspath_prepend(REPOSITORY / "scripts")
    script = runpy.run_path(str(REPOSITORY / "scripts/update_docs.py"))
    updated = script["updated"]
    stale = [page.name for page in PAGES if updated(page.read_text()) != page.read_text()]
    stale += [path.name for path, text in script["source_files"]().items() if path.read_text() != text]
    assert stale == [], "Run scripts/update_docs.py."


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_sections_name_a_heading(page):
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text())
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    links = re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", page.read_text())
    assert [(file, name) for file, name in links if name not in anchors(page.parent / (file or page.name))] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(REPOSITORY)})" not in readme] == []
