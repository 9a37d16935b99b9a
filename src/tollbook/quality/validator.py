"""The one place that calls Great Expectations."""

import logging
import os
import shutil
import sys
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tollbook.problems import MOST_ROWS_NAMED
from tollbook.quality.results import CheckResult


@dataclass(frozen=True)
class Expectation:
    name: str
    description: str
    kind: str
    arguments: Mapping[str, Any]
    measures: Sequence[int | None]
    """One whole number a row, or None where it does not apply. A data frame would make floats of decimals."""


def _great_expectations() -> Any:
    """Imported late, because it takes seconds."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations").setLevel(logging.ERROR)
    # It imports pyspark if that is installed, and pyspark ends a `python -c` process unless it has a prompt.
    needs_prompt = not hasattr(sys, "ps1") and not hasattr(sys.modules["__main__"], "__file__")
    if needs_prompt:
        sys.ps1 = ""
    try:
        with warnings.catch_warnings(action="ignore"):
            import great_expectations
    finally:
        if needs_prompt:
            del sys.ps1
    return great_expectations


class Validator:
    """Runs suites and keeps their results, for `fct_checks` and for Data Docs."""

    def __init__(self, site: Path) -> None:
        self._gx: Any = _great_expectations()
        from great_expectations.data_context.types import base

        self._site = site
        backend = {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(site)}
        config = base.DataContextConfig(
            store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            analytics_enabled=False,
            progress_bars=base.ProgressBarsConfig(globally=False),
            data_docs_sites={
                "quality": {
                    "class_name": "SiteBuilder",
                    "show_how_to_buttons": False,
                    "store_backend": backend,
                    "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
                    "site_section_builders": {"expectations": "None", "profiling": "None"},
                }
            },
        )
        self._context = self._gx.get_context(project_config=config, mode="ephemeral")
        self._frames = self._context.data_sources.add_pandas("tollbook")
        self.results: list[CheckResult] = []

    def validate(self, stage: str, subject: str, expectations: Sequence[Expectation]) -> dict[str, list[int]]:
        """Gives the positions of the failing rows, by the name of each expectation that fails."""
        import pandas

        gx, name = self._gx, f"{stage}_{subject}"
        frame = pandas.DataFrame(
            {each.name: pandas.Series(pandas.array(list(each.measures), dtype="Int64")) for each in expectations}
        )
        suite = gx.ExpectationSuite(
            name,
            [
                getattr(gx.expectations, each.kind)(column=each.name, description=each.description, **each.arguments)
                for each in expectations
            ],
        )
        batches = self._frames.add_dataframe_asset(name).add_batch_definition_whole_dataframe("all")
        validation = gx.ValidationDefinition(name=name, data=batches, suite=self._context.suites.add(suite))
        outcome = self._context.validation_definitions.add(validation).run(
            batch_parameters={"dataframe": frame},
            result_format={"result_format": "SUMMARY", "partial_unexpected_count": MOST_ROWS_NAMED},
        )
        # Great Expectations keeps the frame, which for a million bill lines is over 100 MB.
        for each in expectations:
            del frame[each.name]
        by_name = {result.expectation_config.kwargs["column"]: result for result in outcome.results}
        failing = {}
        for each in expectations:
            result = by_name[each.name]
            if "element_count" not in result.result:
                raise RuntimeError(f"The check {name}.{each.name} did not run: {result.exception_info}")
            checked = result.result["element_count"] - (result.result.get("missing_count") or 0)
            failed = result.result["unexpected_count"]
            self.results.append(CheckResult(stage, subject, each.name, each.description, not failed, checked, failed))
            if failed:
                failing[each.name] = list(result.result["partial_unexpected_index_list"])
        return failing

    def failed_rows(self, stage: str, subject: str, name: str) -> int:
        """`validate` names only the first of them."""
        results = (
            each for each in self.results if (each.stage, each.subject, each.check_name) == (stage, subject, name)
        )
        return next(results).rows_failed or 0

    def write_data_docs(self, folder: Path) -> None:
        self._context.build_data_docs()
        shutil.move(self._site, folder)
