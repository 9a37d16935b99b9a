-- A dispute's credit is printed on a later invoice, and clears the one that was disputed.
select
    lines.account_id,
    lines.invoice_number as printed_on,
    lines.related_invoice as invoice_number,
    items.bill_date as counts_from,
    -lines.amount_usd as credit_usd
from {{ ref('stg_closed_lines') }} as lines
inner join {{ ref('int_open_items') }} as items on lines.invoice_number = items.invoice_number
where lines.charge_type = 'dispute_credit'
