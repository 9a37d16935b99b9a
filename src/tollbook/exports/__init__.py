"""The rows of a query as CSV, a workbook or Parquet."""
