"""The benchmark behind docs/reference/performance.md."""
