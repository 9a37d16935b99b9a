"""Gives freed memory back to the system, so that dbt's process and ours together stay near the limit."""

import ctypes
import gc
import sys
from typing import Any

DUCKDB_RETURNS_MEMORY: dict[str, Any] = {
    "allocator_flush_threshold": "16MB",
    "allocator_bulk_deallocation_flush_threshold": "32MB",
}


def return_freed_memory() -> None:
    gc.collect()
    # Only glibc has this, and only glibc needs it.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
