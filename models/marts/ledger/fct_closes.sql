select
    closes.period,
    closes.bill_date,
    closes.closed_on,
    count(invoices.invoice_number) as invoices,
    arg_min(invoices.invoice_number, invoices.invoice_sequence) as first_invoice_number,
    arg_max(invoices.invoice_number, invoices.invoice_sequence) as last_invoice_number,
    {{ sum_usd('invoices.total_usd') }} as total_usd,
    closes.allowed_held,
    closes.accepted_adjustments,
    closes.version,
    closes.fingerprint
from {{ ref('stg_closes') }} as closes
left join {{ ref('stg_closed_invoices') }} as invoices on closes.period = invoices.period
group by all
order by closes.period
