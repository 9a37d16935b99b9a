"""Our own layout, and through `columns:` any other delimited export."""

from tollbook.intake.formats import COLUMNS, Field, Format, Reading


def read(field: Field) -> Reading:
    return Reading({column: field(column) for column in COLUMNS})


FORMAT = Format("tollbook", "Tollbook's own layout", read)
