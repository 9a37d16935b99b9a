"""Starts and stops the Spark session."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tollbook.problems import Problem, RefusalError
from tollbook.workspace import SETTINGS_FILE

LEAST_JAVA = 17
LOCAL_MASTER = "local[*]"
ON_THIS_MACHINE = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.memory": "2g",
    "spark.sql.shuffle.partitions": "16",
    "spark.ui.enabled": "false",
}


def spark_settings(section: Any) -> dict[str, str]:
    """From the `spark` section of tollbook.yml."""
    section = section or {}
    is_known = isinstance(section, dict) and set(section) <= {"master", "settings"}
    own = (section.get("settings") or {}) if is_known else None
    if not isinstance(own, dict) or not all(
        isinstance(text, str) for text in [*own.values(), section.get("master", "")]
    ):
        example = "spark: {master: 'spark://HOST:7077', settings: {spark.executor.memory: 8g}}"
        raise RefusalError("Spark cannot start.", [Problem(f"The section must look like `{example}`.", SETTINGS_FILE)])
    master = section.get("master") or own.get("spark.master") or LOCAL_MASTER
    return (ON_THIS_MACHINE if master.startswith("local") else {}) | own | {"spark.master": master}


def check_installed() -> None:
    if not (importlib.util.find_spec("pyspark") and importlib.util.find_spec("dbt.adapters.spark")):
        raise RefusalError(
            'Spark is not installed. In a clone of Tollbook, run `pip install ".[spark]"`; or leave out --engine spark.'
        )
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home, "bin") if home else None)
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr if java else ""
    version = re.search(r'version "(\d+)', said)
    if not version or int(version[1]) < LEAST_JAVA:
        place = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise RefusalError(
            f"Spark needs Java {LEAST_JAVA} or later, and there is none {place}. Install it, or run on DuckDB."
        )


def start_session(settings: dict[str, str], folder: Path, log: Path) -> Any:
    """Spark's tables go in `folder`, which the workers share."""
    import pyspark
    from pyspark.sql import SparkSession

    os.environ.setdefault("SPARK_HOME", str(Path(pyspark.__file__).parent))
    os.environ.setdefault("PYSPARK_PYTHON", settings.get("spark.pyspark.python", sys.executable))
    if settings["spark.master"].startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    fixed = {
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.warehouse.dir": f"file:{folder / 'tables'}",
        "spark.ui.showConsoleProgress": "false",
    }
    builder = SparkSession.builder.appName("tollbook").config(map={"spark.log.level": "WARN", **settings, **fixed})
    with _errors_to(log):
        return builder.getOrCreate()


@contextmanager
def _errors_to(log: Path) -> Iterator[None]:
    """The JVM keeps the standard error that it starts with, so its chatter stays off the screen."""
    screen = os.dup(2)
    try:
        with log.open("w") as file:
            os.dup2(file.fileno(), 2)
        yield
    finally:
        os.dup2(screen, 2)
        os.close(screen)
