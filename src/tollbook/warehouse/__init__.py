"""The working database, and dbt on it."""
