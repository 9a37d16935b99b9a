"""Gives freed memory back to the system, so that dbt's process and ours together stay near the limit."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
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


@contextmanager
def reusing_freed_memory() -> Iterator[None]:
    """Else glibc returns each batch's memory and asks for it again, which takes a seventh of a load's time."""
    trim_threshold, top_pad, mmap_threshold, megabyte = -1, -2, -3, 2**20
    option = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" else None
    try:
        if option:
            for name, size in ((mmap_threshold, 32), (trim_threshold, 256), (top_pad, 64)):
                option(name, size * megabyte)
        yield
    finally:
        if option:
            for name, size in ((mmap_threshold, 4), (trim_threshold, 8), (top_pad, 1)):
                option(name, size * megabyte)
        return_freed_memory()
