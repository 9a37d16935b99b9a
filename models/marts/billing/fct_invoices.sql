select
    account_id,
    period,
    'draft' as status,
    cast(null as varchar) as invoice_number,
    cast(null as date) as bill_date,
    cast(null as date) as due_date,
    cast(sum(amount_usd) as decimal(18, 2)) as total_usd
from {{ ref('fct_invoice_lines') }}
group by account_id, period
order by account_id, period
