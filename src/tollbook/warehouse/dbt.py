"""The one place that starts dbt."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from tollbook.files import write_atomically
from tollbook.inputs.spec import Row
from tollbook.problems import RefusalError
from tollbook.progress import Progress
from tollbook.project import PROJECT, project_fingerprint
from tollbook.warehouse.graph import Graph, Node
from tollbook.workspace import Workspace

PARSE_FILE = "partial_parse.msgpack"
KEPT_PARSES = 20
QUIET = ("--log-level", "none", "--log-level-file", "none", "--no-write-json", "--no-use-colors")


@dataclass(frozen=True)
class NodeResult:
    name: str
    is_test: bool
    subject: str
    status: str
    failures: int
    message: str
    seconds: float


def spill_folder(workspace: Workspace, settings: Row) -> Path:
    return workspace.root / (settings["spill_folder"] or workspace.warehouse.parent / "spill")


def environment(workspace: Workspace, settings: Row) -> dict[str, str]:
    """dbt runs in the warehouse's folder. Relative paths keep its profile, and so its parse, alike everywhere."""
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DBT_")}
    return inherited | {
        "DBT_PROJECT_DIR": str(PROJECT),
        "DBT_PROFILES_DIR": str(PROJECT),
        "DBT_TARGET_PATH": str(workspace.work / "target"),
        "DBT_LOG_PATH": str(workspace.work / "logs"),
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
        "DO_NOT_TRACK": "1",
        "PYTHONSAFEPATH": "1",
        "TOLLBOOK_WAREHOUSE": workspace.warehouse.name,
        "TOLLBOOK_MEMORY_LIMIT": settings["memory_limit"],
        "TOLLBOOK_SPILL_FOLDER": str(spill_folder(workspace, settings)) if settings["spill_folder"] else "spill",
    }


def run_as_typed(workspace: Workspace, settings: Row, arguments: Sequence[str]) -> int:
    command = [
        sys.executable,
        "-c",
        "from dbt.cli.main import cli; cli(prog_name='tollbook dbt')",
        *arguments,
    ]
    return subprocess.call(command, cwd=workspace.warehouse.parent, env=environment(workspace, settings))


class Dbt:
    """A dbt process that is started early, so that it imports and parses while the calls load."""

    def __init__(self, process: "subprocess.Popen[str]", parse: Path, shared_parse: Path, log: Path) -> None:
        self._process, self._parse, self._shared_parse, self._log = process, parse, shared_parse, log

    @classmethod
    @contextmanager
    def started(cls, workspace: Workspace, settings: Row) -> Iterator["Dbt"]:
        parse, shared_parse = workspace.work / "target" / PARSE_FILE, _shared_parse(settings)
        for folder in (parse.parent, workspace.warehouse.parent):
            folder.mkdir(exist_ok=True)
        with suppress(OSError):
            shutil.copyfile(_nearest_parse(shared_parse), parse)
        log = workspace.work / "dbt-errors.log"
        with (
            log.open("w") as errors,
            subprocess.Popen(
                [sys.executable, "-m", "tollbook.warehouse.worker", *QUIET],
                cwd=workspace.warehouse.parent,
                env=environment(workspace, settings),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            ) as process,
        ):
            try:
                yield cls(process, parse, shared_parse, log)
            finally:
                process.kill()

    @cached_property
    def _parsed(self) -> dict[str, Any]:
        parsed = self._receive()
        self._share_parse()
        return parsed

    @cached_property
    def graph(self) -> Graph:
        """Waits for the parse."""
        return Graph(Node(**node) for node in self._parsed["nodes"])

    def invoke(self, arguments: Sequence[str], stage: str, progress: Progress) -> list[NodeResult]:
        progress.stage(stage, self._parsed["steps"])
        assert self._process.stdin
        print(json.dumps(list(arguments)), file=self._process.stdin, flush=True)
        while "results" not in (message := self._receive()):
            progress.advance()
        return [NodeResult(**result) for result in message["results"]]

    def _receive(self) -> dict[str, Any]:
        assert self._process.stdout
        line = self._process.stdout.readline()
        if not line:
            last_words = self._log.read_text(errors="replace").strip().rpartition("\n")[2]
            raise RefusalError(f"dbt ended without a result. Check memory and disk, then run again. {last_words}")
        message: dict[str, Any] = json.loads(line)
        if "error" in message:
            raise RefusalError(f"dbt could not run: {message['error']}")
        return message

    def _share_parse(self) -> None:
        """The cache only saves time, so a home folder that cannot be written is no fault."""
        if not self._shared_parse.exists():
            with suppress(OSError):
                self._shared_parse.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(self._shared_parse, self._parse.read_bytes())
                parses = sorted(self._shared_parse.parent.glob("*.msgpack"), key=lambda path: path.stat().st_mtime)
                for old in parses[:-KEPT_PARSES]:
                    old.unlink()


def _shared_parse(settings: Row) -> Path:
    """The parse holds nothing of a workspace, so a new one starts with the last one's."""
    key = repr([sys.prefix, PROJECT, settings["memory_limit"], settings["spill_folder"]])
    name = f"{hashlib.sha256(key.encode()).hexdigest()[:16]}-{project_fingerprint()[:16]}.msgpack"
    return user_cache_path("tollbook") / name


def _nearest_parse(wanted: Path) -> Path:
    """After an edit to the project, dbt parses only the files that differ from the latest parse."""
    others = wanted.parent.glob(f"{wanted.name.partition('-')[0]}-*.msgpack")
    return max(others, key=lambda path: (path == wanted, path.stat().st_mtime), default=wanted)


def run_on_spark(workspace: Workspace, models: Collection[str]) -> None:
    """The per-call models. This dbt runs in our own process, because it joins the Spark session that is open there."""
    from dbt.cli.main import dbtRunner

    folders = {"--project-dir": PROJECT, "--profiles-dir": PROJECT, "--log-path": workspace.work / "logs"}
    folders["--target-path"] = workspace.work / "target-spark"
    places = [str(word) for pair in folders.items() for word in pair]
    outcome: Any = dbtRunner().invoke(["run", "--target", "spark", "--select", *models, *places, *QUIET])
    if not outcome.success:
        cause = outcome.exception or next(result.message for result in outcome.result if result.status == "error")
        raise RefusalError(f"The per-call models failed on Spark: {' '.join(str(cause).split())[:500]}")
