with lines as (
    select * from {{ source('inputs', 'billed') }}
),

-- Known codes already have one spelling. Unknown ones get one here.
accounts as (
    select
        lower(account_id) as code,
        min(account_id) as account_id
    from lines
    group by code
),

end_offices as (
    select
        lower(end_office) as code,
        min(end_office) as end_office
    from lines
    group by code
)

select
    lines.line_id,
    lines.invoice_number,
    accounts.account_id,
    lines.period,
    lines.period_day,
    lines.usage_from,
    lines.usage_thru,
    end_offices.end_office,
    lines.direction,
    lines.jurisdiction,
    lines.quantity,
    lines.rate,
    lines.amount,
    lines.unit,
    lines.traffic,
    lines.route,
    nullif(lower(lines.element), 'composite') as element,
    lines.element_name,
    lines.miles,
    lines.piu,
    lines.pvu,
    lines.bill_date,
    lines.item,
    lines.service_id,
    lines.kind,
    lines.input_file,
    lines.input_row,
    coalesce(lines.item, lines.service_id) is null and coalesce(lines.kind, 'usage') in ('usage', 'credit')
    and lines.quantity is null and lines.rate is null as is_lump_sum,
    coalesce(lines.item, lines.service_id) is null and coalesce(lines.kind, 'usage') = 'usage'
    and not is_lump_sum as is_usage
from lines
left join accounts on lower(lines.account_id) = accounts.code
left join end_offices on lower(lines.end_office) = end_offices.code
