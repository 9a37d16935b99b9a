"""The month-end close: what it checks, and what it freezes."""
