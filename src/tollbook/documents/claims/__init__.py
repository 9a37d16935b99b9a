"""A claim's letter and workbook."""
