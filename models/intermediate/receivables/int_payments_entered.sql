-- Money for another system's invoice is in that system's books, and all of a payer's money is.
select
    payments.*,
    payments.closed_period is null and (invoices.invoice_number is not null or {{ is_payer() }}) as is_outside
from {{ ref('stg_payments') }} as payments
left join {{ ref('int_outside_invoices') }} as invoices
    on
        payments.account_id = invoices.account_id
        and payments.invoice_number = invoices.invoice_number
        and not invoices.is_in_ledger
