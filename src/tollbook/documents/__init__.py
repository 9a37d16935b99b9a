"""Each invoice as a PDF and a CSV."""
