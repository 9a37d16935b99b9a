"""Values as people and spreadsheets write them."""

import datetime as dt
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tollbook.inputs import cells
from tollbook.inputs.cells import CellError

MAY_2, MAY = dt.date(2024, 5, 2), dt.date(2024, 5, 1)
READ = [
    (cells.MONEY, Decimal("1234.5"), ["$1,234.50", "1234.5", "+1234.500", "$ 1,234.5", "1.2345E+3"]),
    (cells.MONEY, Decimal("-12.5"), ["(12.50)", "($12.50)", "$(12.50)", "-$12.50", "$-12.5", "−12.5", "12.50-"]),
    (cells.MONEY, 0, ["$ -", "(0.00)", ".0"]),
    (cells.RATE, Decimal("0.00007"), ["7E-05", ".00007", "$0.000070"]),
    (cells.PERCENT, 40, ["40", "40%", "40.00 %"]),
    (cells.PERCENT, Decimal("0.4"), ["0.4%"]),
    (cells.DATE, MAY_2, ["5/2/24", "05/02/2024", "2-May-24", "May 2, 2024", "20240502", "2024-05-02T00:00:00Z"]),
    (cells.DATE, MAY_2, ["5/2/2024 12:00:00 AM", "Thursday, May 2, 2024", "2024/5/2"]),
    (cells.TIMESTAMP, dt.datetime(2024, 5, 2, 0, 30), ["5/2/24 12:30 AM", "2024-05-02T00:30:00", "5/2/2024, 0:30"]),
    (cells.PERIOD, MAY, ["May 2024", "may-24", "2024-05", "5/2024", "202405", "5/31/2024", "2024-05-01 00:00:00"]),
    (cells.CARRIER, "0288", ["288", "0288", "288.0"]),
    (cells.DIRECTION, "originating", ["O", "orig", "Originating"]),
    (cells.TIMEZONE, "America/New_York", ["america/new york"]),
]
REFUSED = [
    (cells.MONEY, "is not a number", ["1,23", "12)", "-12)", "(-12)", "0x10", "1_000", "NaN", "$", "١٢"]),
    (cells.MONEY, "has more than 2 decimals", ["1.005"]),
    (cells.MONEY, "is too large", ["1e12"]),
    (cells.WHOLE_NUMBER, "is not a whole number", ["12.5"]),
    (cells.PERCENT, "is ambiguous", ["0.4"]),
    (cells.DATE, "has the day first", ["13/05/2024", "31/5/24"]),
    (cells.PERIOD, "has the day first", ["31/05/2024"]),
    (cells.DATE, "count of days", ["45414"]),
    (cells.DATE, "is not a date", ["2024-02-30", "epoch", "5/2"]),
    (cells.TIMESTAMP, "is not a date and time", ["2024-05-02", "5/2/24 13:00 PM", "2024-05-02 09:00Z"]),
    (cells.PERIOD, "is not a month", ["May", "2024-13"]),
    (cells.CODE, "a spreadsheet has cut short", ["2.02405E+11"]),
    (cells.TIMEZONE, "has no daylight saving time", ["EST"]),
]


@pytest.mark.parametrize(
    ("kind", "value", "text"), [(kind, value, text) for kind, value, texts in READ for text in texts]
)
def test_a_spelling_gives_its_value(kind, value, text):
    assert kind.read(text) == value


@pytest.mark.parametrize(
    ("kind", "cause", "text"), [(kind, cause, text) for kind, cause, texts in REFUSED for text in texts]
)
def test_a_value_that_may_be_misread_is_refused(kind, cause, text):
    with pytest.raises(CellError, match=cause):
        kind.read(text)


@given(st.text() | st.text("0123456789-/:.,e$()% TAPM"))
@example("9" * 5000)
@example("1e-99")
def test_any_text_gives_a_value_or_a_message(text):
    for kind in vars(cells).values():
        if isinstance(kind, cells.Kind):
            with suppress(CellError):
                assert not isinstance(kind.read(text), float)


@given(st.decimals("-999999999.99", "999999999.99", places=2))
def test_any_amount_in_accounting_form_is_exact(amount):
    assert cells.MONEY.read(f"(${-amount:,})" if amount < 0 else f"${abs(amount):,}") == amount
