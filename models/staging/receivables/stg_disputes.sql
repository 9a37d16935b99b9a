with disputes as (
    {{ frozen_or_entered(
        source('ledger', 'disputes'), source('inputs', 'disputes'), 'dispute_id'
    ) }}
)

select
    dispute_id,
    invoice_number,
    amount,
    opened_on,
    resolved_on,
    resolved_for,
    credited,
    closed_period,
    input_file,
    input_row
from disputes
