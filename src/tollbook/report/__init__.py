"""out/report.html and out/report.xlsx, which show the same tables."""
