select
    errors.*,
    {{ error_id('errors') }} as error_id,
    invoices.bill_date
from {{ ref('int_variance_history') }} as errors
left join {{ ref('int_outside_invoices') }} as invoices
    on errors.account_id = invoices.account_id and errors.invoice_number = invoices.invoice_number
