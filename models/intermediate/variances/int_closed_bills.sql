select
    lines.invoice_number,
    lines.account_id,
    coalesce(lines.corrects_period, lines.period) as period,
    lines.service_period,
    lines.end_office,
    lines.direction,
    lines.traffic,
    lines.route,
    lines.jurisdiction,
    lines.unit,
    lines.item,
    lines.service_id,
    lines.quantity,
    lines.rate,
    lines.amount_usd as amount,
    invoices.bill_date,
    lines.charge_type as kind,
    lines.kind = 'adjustment' as is_correction,
    lines.line_number
from {{ ref('stg_closed_lines') }} as lines
inner join {{ ref('stg_closed_invoices') }} as invoices on lines.invoice_number = invoices.invoice_number
where lines.charge_type in ('usage', 'recurring', 'one_time', 'credit')
