with compared as (
    select
        {% for figure in [
            'expected', 'billed', 'difference', 'underbilled', 'overbilled', 'at_risk', 'recoverable', 'unverified'
        ] %}
            cast(sum({{ figure }}_usd) as decimal(18, 2)) as {{ figure }}_usd,
        {% endfor %}
        min(period) as first_compared_period,
        max(period) as last_compared_period
    from {{ ref('fct_variance_summary') }}
    where is_counted
),

uncompared as (
    select
        min(period) as first_uncompared_period,
        max(period) as last_uncompared_period,
        cast(sum(expected_usd) as decimal(18, 2)) as uncompared_usd
    from {{ ref('fct_monthly_kpis') }}
    where bill_source is null and is_covered
),

drafts as (
    select
        count(*) as draft_invoices,
        cast(sum(total_usd) as decimal(18, 2)) as draft_usd
    from {{ ref('fct_invoices') }}
    where status = 'draft'
),

owed as (
    select
        cast(sum(open_usd) as decimal(18, 2)) as open_usd,
        cast(sum(case when days_past_due > 0 then open_usd else 0 end) as decimal(18, 2)) as past_due_usd
    from {{ ref('fct_receivables') }}
),

payable as (
    select
        {% for figure in ['withheld', 'approved', 'to_pay'] %}
            cast(sum({{ figure }}_usd) as decimal(18, 2)) as {{ figure }}_usd,
        {% endfor %}
        min(pay_by) filter (where to_pay_usd > 0) as first_pay_by
    from {{ ref('fct_payables') }}
    where (select company.role from {{ ref('dim_company') }} as company) = 'payer'
),

to_dispute as (
    select min(act_by) as next_dispute_by
    from {{ ref('fct_bill_errors') }}
    where effect = 'overbilled' and to_claim_usd > 0
),

claimed as (
    select
        {{ sum_usd('claimed_usd') }} as claimed_usd,
        {{ sum_usd('recovered_usd') }} as recovered_usd
    from {{ ref('fct_claims') }}
),

findings as (
    select
        count(*) as open_findings,
        count(*) filter (where severity = 'high') as high_findings
    from {{ ref('fct_findings') }}
    where status = 'open'
),

holds as (
    select count(*) > 0 or (select count(*) > 0 from {{ ref('fct_held_usage') }}) as has_holds
    from {{ ref('fct_other_charges') }}
    where hold_reason is not null
),

record_funnel as (
    select
        cast(coalesce(sum(records_read), 0) as bigint) as records_read,
        cast(coalesce(sum(records_read - records_rejected), 0) as bigint) as records_readable,
        cast(coalesce(sum(records_read - records_rejected - records_duplicate), 0) as bigint) as records_distinct,
        cast(coalesce(sum(records_accepted + records_held), 0) as bigint) as records_billable,
        cast(coalesce(sum(records_accepted), 0) as bigint) as records_accepted
    from {{ ref('fct_record_balance') }}
)

select
    compared.*,
    uncompared.*,
    drafts.*,
    owed.*,
    findings.*,
    holds.*,
    record_funnel.*,
    payable.*,
    to_dispute.*,
    claimed.*
from compared
cross join uncompared
cross join drafts
cross join owed
cross join findings
cross join holds
cross join record_funnel
cross join payable
cross join to_dispute
cross join claimed
