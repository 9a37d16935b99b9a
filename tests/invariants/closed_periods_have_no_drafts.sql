select
    invoices.account_id,
    invoices.period
from {{ ref('fct_invoices') }} as invoices
cross join {{ ref('int_billing_calendar') }} as calendar
where invoices.status = 'draft' and invoices.period < calendar.first_open_period
