"""Our columns of a bill, by the part that they play."""

from tollbook.inputs.tables.billed import BILLED

ACCOUNT_COLUMNS = ("account_id", "ban", "carrier")
INVOICE_COLUMNS = ("invoice_number", "bill_date", *ACCOUNT_COLUMNS)
DATE_COLUMNS = ("period", "usage_from", "usage_thru")
USAGE_COLUMNS = ("end_office", "direction", "jurisdiction")
FIGURES = ("quantity", "rate", "miles", "amount")
DERIVING_COLUMNS = ("description", "queries", "credit", "adjustment")
"""A source may also map these, which serve to work out a line's kind, quantity and amount."""
NUMBER_COLUMNS = (*FIGURES, "queries", "credit", "adjustment")
MAPPED_COLUMNS = (*(column.name for column in BILLED.columns), *DERIVING_COLUMNS)

Texts = dict[str, str]
"""A row's filled cells, by our column."""
