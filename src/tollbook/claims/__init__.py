"""Claims for the errors on another system's bills."""
