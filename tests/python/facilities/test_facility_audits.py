"""Each audit passes right rows and catches a wrong one."""

import pytest

from tollbook.quality.audits.facilities import AUDITS
from tollbook.sql import connect

RIGHT = """
    create schema inputs;
    create table inputs.settings as select date '2024-06-30' as as_of;
    create table inputs.services as
        select 'services.csv' as input_file, 2 as input_row, 5498 as v1, 2895 as h1, 5527 as v2, 2873 as h2;
    create table dim_accounts as select 'A' as account_id, true as tax_exempt;
    create table fct_outages as select 'S' as service_id, date '2024-06-01' as period, 0.4 as credited_days;
    create table fct_other_charges as select
        'A' as account_id, 'S' as service_id, date '2024-06-01' as period, 'outage' as line_type, 12 as miles,
        392.00 as whole_usd, 392.00 as rate, -0.4 as days, 100 as share_pct, -5.23 as amount_usd,
        null::varchar as hold_reason, null::varchar as cure, 'services.csv' as input_file, 2 as input_row;
"""
FAULTS = {
    "amount_follows_days_and_share": "amount_usd = -5.22",
    "line_is_priced_or_held": "amount_usd = null",
    "miles_follow_coordinates": "miles = 11",
    "outage_days_are_credited": "days = -0.2",
    "exempt_pay_no_tax": "line_type = 'tax'",
}


@pytest.mark.parametrize("audit", AUDITS, ids=lambda audit: audit.name)
def test_an_audit_catches_its_fault(audit):
    with connect() as connection:
        connection.execute(RIGHT)
        assert [difference for _, difference in audit.differences(connection)] == [0]
        connection.execute(f"update fct_other_charges set {FAULTS[audit.name]}")
        assert any(difference for _, difference in audit.differences(connection))
