"""A made-up carrier."""
