with opening_balances as (
    {{ frozen_or_entered(
        source('ledger', 'opening_balances'), source('inputs', 'opening_balances'), 'invoice_number'
    ) }}
)

select
    invoice_number,
    account_id,
    bill_date,
    amount,
    due_date,
    closed_period,
    input_file,
    input_row
from opening_balances
