with lines as (
    select
        errors.*,
        shares.claim_id,
        shares.turn,
        shares.claimed_usd,
        shares.corrected_usd,
        case when errors.effect = 'overbilled' then shares.claimed_usd - shares.corrected_usd else 0 end
            as disputed_usd
    from {{ ref('int_claim_shares') }} as shares
    inner join {{ ref('int_claimable_errors') }} as errors on shares.error_id = errors.error_id
),

-- Only a payer withholds, and only what it has not paid already.
unpaid as (
    select
        account_id,
        invoice_number,
        billed_usd,
        case when {{ is_payer() }} then least(withheld_usd, billed_usd - paid_usd) else 0 end as withheld_usd
    from {{ ref('fct_payables') }}
)

select
    lines.claim_id,
    lines.error_id,
    lines.account_id,
    lines.period,
    lines.invoice_number,
    lines.bill_date,
    unpaid.billed_usd as invoice_total_usd,
    coalesce(variances.usage_from, lines.period) as usage_from,
    coalesce(variances.usage_thru, last_day(lines.period)) as usage_thru,
    lines.end_office,
    variances.service_id,
    coalesce(variances.element_name, lines.element, variances.item) as element_name,
    lines.cause,
    lines.claimed_usd,
    cast(least(lines.disputed_usd, greatest(
        coalesce(unpaid.withheld_usd, 0) + lines.disputed_usd - sum(lines.disputed_usd) over (
            partition by lines.account_id, lines.invoice_number order by lines.period, lines.turn, lines.error_id
        ),
        0
    )) as decimal(18, 2)) as withheld_usd,
    lines.corrected_usd,
    {{ round2('lines.open_usd') }} as error_usd,
    variances.explanation,
    variances.section,
    variances.calculation,
    lines.act_by
from lines
left join {{ ref('int_variances') }} as variances
    on
        lines.comparison_id = variances.comparison_id
        and lines.cause = variances.cause
        and lines.element is not distinct from variances.element
        and lines.effect = variances.effect
left join unpaid on lines.account_id = unpaid.account_id and lines.invoice_number = unpaid.invoice_number
order by lines.claim_id, lines.error_id
