"""The process in which dbt runs. It parses the project at once, then builds when it is asked to.

Requests come as lines of JSON on standard input, and events leave the same way on standard output.
"""

import gc
import json
import os
import queue
import sys
import threading
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from tollbook.warehouse.graph import nodes_of

Message = dict[str, Any]


def main() -> None:
    events = os.fdopen(os.dup(sys.stdout.fileno()), "w", buffering=1)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[list[str]] = queue.SimpleQueue()
    threading.Thread(target=_read_requests, args=(requests,), daemon=True).start()

    def send(message: Message) -> None:
        events.write(json.dumps(message) + "\n")

    def on_event(event: Any) -> None:
        if event.info.name == "NodeFinished":
            send({"finished": event.data.node_info.node_name})

    # dbt makes many objects and frees few, so the collector only costs time.
    gc.disable()
    from dbt.cli.main import dbtRunner

    common = sys.argv[1:]
    parsed: Any = dbtRunner().invoke(["parse", *common])
    if parsed.exception:
        send({"error": str(parsed.exception)})
    else:
        send({"steps": len(parsed.result.nodes), "nodes": list(map(asdict, nodes_of(parsed.result)))})
    while True:
        outcome: Any = dbtRunner(parsed.result, [on_event]).invoke([*requests.get(), *common])
        _release_database()
        send(
            {"error": str(outcome.exception)} if outcome.exception else {"results": list(map(_result, outcome.result))}
        )


def _read_requests(requests: "queue.SimpleQueue[list[str]]") -> None:
    for line in sys.stdin:
        requests.put(json.loads(line))
    # The parent has ended or was killed, and dbt must not go on writing in its workspace.
    os._exit(0)


def _release_database() -> None:
    """So that the parent can open the file. The profile's `keep_open: false` would checkpoint after every model."""
    from dbt.adapters.duckdb import DuckDBConnectionManager

    # There is no environment if dbt failed before it connected.
    with suppress(Exception):
        DuckDBConnectionManager.env().close()


def _result(result: Any) -> Message:
    node = result.node
    tested = getattr(node, "attached_node", None) or next(iter(getattr(node.depends_on, "nodes", [])), "")
    test = getattr(node, "test_metadata", None)
    return {
        "name": test.name if test else node.name,
        "is_test": node.resource_type == "test",
        "subject": tested.rpartition(".")[2] if node.resource_type == "test" else node.name,
        "status": str(result.status),
        "failures": result.failures or 0,
        "message": result.message or "",
        "seconds": result.execution_time,
    }


if __name__ == "__main__":
    main()
