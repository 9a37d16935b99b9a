with matched as (
    select
        claim_id,
        count(*) as errors,
        sum(claimed_usd) as matched_usd
    from {{ ref('int_claim_shares') }}
    group by claim_id
),

awaited as (
    select
        claims.*,
        {{ unmatched_usd(
            'claims.amount', 'matched.matched_usd', 'matched.errors', 'settings.variances_tolerance_usd'
        ) }} as unmatched_usd
    from {{ ref('stg_claims') }} as claims
    left join matched on claims.claim_id = matched.claim_id
    cross join {{ ref('stg_settings') }} as settings
    where claims.closed_on is null and coalesce(claims.recovered, 0) < claims.amount
)

select
    'claim_exceeds_errors' as rule,
    {{ finding_key(['claim_id']) }} as finding_key,
    'medium' as severity,
    account_id,
    period,
    end_office,
    unmatched_usd as amount_usd,
    concat(
        'Claim ', claim_id, ' (', input_file, ' row ', input_row, ') is for ', {{ dollars('amount') }},
        ', which is ', {{ dollars('unmatched_usd') }}, ' more than the bills show as ', effect,
        ' and in no earlier claim. Later bills cannot recover that part. ',
        'Check its period and amount, or enter recovered or closed_on.'
    ) as message
from awaited
where unmatched_usd > 0
