"""Imports Great Expectations without two libraries that it would load and that our suites never use."""

import importlib.util
import logging
import os
import sys
import threading
import warnings
from functools import cache
from types import ModuleType
from typing import Any


class _NoSpark:
    """Hides pyspark from one thread. Besides being slow, its import can end a `python -c` process with status 0."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def find_spec(self, name: str, *_: Any) -> None:
        if name.partition(".")[0] == "pyspark" and threading.get_ident() == self._thread:
            raise ModuleNotFoundError(name=name)


def _defer_statistics() -> None:
    """scipy.stats is a third of the whole import. It still loads if it is used."""
    spec = None if "scipy.stats" in sys.modules else importlib.util.find_spec("scipy.stats")
    if spec and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        statistics = sys.modules["scipy.stats"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(statistics)
        vars(sys.modules["scipy"])["stats"] = statistics


@cache
def great_expectations() -> ModuleType:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations").setLevel(logging.ERROR)
    _defer_statistics()
    sys.meta_path.insert(0, hiding := _NoSpark())
    try:
        with warnings.catch_warnings(action="ignore"):
            return importlib.import_module("great_expectations")
    finally:
        sys.meta_path.remove(hiding)
