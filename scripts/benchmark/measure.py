"""Times a whole process, and samples the memory of it and its children together."""

import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field

import psutil

SAMPLE_SECONDS = 0.1


@dataclass
class Measurement:
    seconds: float = 0
    peak_bytes: int = 0
    stages: dict[str, float] = field(default_factory=dict)
    """Seconds by the stage that Tollbook names on standard error."""


def measure(*command: object) -> Measurement:
    result, started, ended = Measurement(), time.perf_counter(), threading.Event()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    sampler = threading.Thread(target=_sample, args=(psutil.Process(process.pid), result, ended))
    sampler.start()
    assert process.stderr
    marks = [("Starting", started)] + [
        (line.strip().removesuffix("..."), time.perf_counter()) for line in process.stderr
    ]
    failed = process.wait()
    finished = time.perf_counter()
    ended.set()
    sampler.join()
    if failed:
        raise SystemExit("\n".join([f"{command} ended with {failed}:", *(line for line, _ in marks[-20:])]))
    result.seconds = finished - started
    ends = [moment for _, moment in marks[1:]] + [finished]
    result.stages = {name: end - start for (name, start), end in zip(marks, ends, strict=True)}
    return result


def _sample(process: psutil.Process, result: Measurement, ended: threading.Event) -> None:
    while not ended.wait(SAMPLE_SECONDS):
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            result.peak_bytes = max(result.peak_bytes, sum(member.memory_info().rss for member in family))
