"""Carrier access billing and revenue assurance."""

__version__ = "0.1.0"
