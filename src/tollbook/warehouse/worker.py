"""The process in which dbt runs. It parses the project at once, then builds when it is asked to.

Requests come as lines of JSON on standard input, and events leave the same way on standard output.
"""

import gc
import json
import os
import queue
import sys
import threading
from typing import Any

from tollbook.warehouse.splicing import splice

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
    from dbt import compilation
    from dbt.cli.main import dbtRunner

    vars(compilation)["inject_ctes_into_sql"] = splice
    common = sys.argv[1:]
    parsed: Any = dbtRunner().invoke(["parse", *common])
    send({"error": str(parsed.exception)} if parsed.exception else {"nodes": len(parsed.result.nodes)})
    while True:
        outcome: Any = dbtRunner(parsed.result, [on_event]).invoke([*requests.get(), *common])
        _close_database()
        _forget_compilation(parsed.result)
        send(
            {"error": str(outcome.exception)} if outcome.exception else {"results": list(map(_result, outcome.result))}
        )


def _read_requests(requests: "queue.SimpleQueue[list[str]]") -> None:
    for line in sys.stdin:
        requests.put(json.loads(line))
    # The parent has ended or was killed, and dbt must not go on writing in its workspace.
    os._exit(0)


def _forget_compilation(manifest: Any) -> None:
    """dbt marks a node once its ephemeral models are written into it, and would leave them out of a second build."""
    for node in manifest.nodes.values():
        if getattr(node, "compiled", False):
            node.compiled, node.extra_ctes_injected, node.extra_ctes = False, False, []


def _close_database() -> None:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    if DuckDBConnectionManager._ENV is not None:
        DuckDBConnectionManager._ENV.close()
    DuckDBConnectionManager.close_all_connections()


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
