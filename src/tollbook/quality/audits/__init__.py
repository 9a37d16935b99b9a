"""Each module declares one subject's `AUDITS`."""
