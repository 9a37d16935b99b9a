{%- set compared_figures = ['expected_usd', 'billed_usd', 'underbilled_usd', 'overbilled_usd', 'at_risk_usd'] -%}

with compared as (
    select
        {% for figure in compared_figures %}
            sum({{ figure }}) as {{ figure }},
        {% endfor %}
        account_id
    from {{ ref('fct_variance_summary') }}
    where is_counted
    group by account_id
),

invoiced as (
    select
        account_id,
        arg_max(bill_to_name, period) as bill_to_name,
        sum(total_usd) filter (where status = 'draft') as draft_usd
    from {{ ref('fct_invoices') }}
    group by account_id
),

owed as (
    select
        account_id,
        sum(open_usd) as open_usd
    from {{ ref('fct_receivables') }}
    group by account_id
),

findings as (
    select
        account_id,
        count(*) as open_findings
    from {{ ref('fct_findings') }}
    where status = 'open'
    group by account_id
)

-- A bill may name an account that is not in inputs/accounts, and so may a closed invoice.
select
    account_id,
    coalesce(accounts.name, invoiced.bill_to_name) as name,
    accounts.tariff_id,
    {% for figure in compared_figures %}
        cast(compared.{{ figure }} as decimal(18, 2)) as {{ figure }},
    {% endfor %}
    cast(invoiced.draft_usd as decimal(18, 2)) as draft_usd,
    cast(owed.open_usd as decimal(18, 2)) as open_usd,
    coalesce(findings.open_findings, 0) as open_findings
from {{ ref('dim_accounts') }} as accounts
full join compared using (account_id)
full join invoiced using (account_id)
left join owed using (account_id)
left join findings using (account_id)
order by account_id
