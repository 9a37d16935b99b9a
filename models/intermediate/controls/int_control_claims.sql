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
        scopes.* exclude (scopes.claim_id),
        concat(
            'Claim ', claims.claim_id, ' (', claims.input_file, ' row ', claims.input_row, ') is for ',
            {{ dollars('claims.amount') }}
        ) as opening,
        {{ unmatched_usd(
            'claims.amount - scopes.cleared_usd', 'matched.matched_usd', 'matched.errors',
            'settings.variances_tolerance_usd'
        ) }} as unmatched_usd
    from {{ ref('stg_claims') }} as claims
    inner join {{ ref('int_claim_scopes') }} as scopes on claims.claim_id = scopes.claim_id
    left join matched on claims.claim_id = matched.claim_id
    cross join {{ ref('stg_settings') }} as settings
    where coalesce(claims.recovered, 0) < claims.amount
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
        opening, ', which is ', {{ dollars('unmatched_usd') }}, ' more than the bills show as ', effect,
        ' and in no earlier claim. ',
        case
            when is_judged then 'That part stays open. Check its amount'
            else 'That part stays open, as the period''s bill is missing or cannot all be judged. Check its period'
        end,
        ', or enter recovered or closed_on.'
    ) as message
from awaited
where unmatched_usd > 0 and closed_on is null
union all
select
    'claim_recovered_without_correction' as rule,
    {{ finding_key(['claim_id']) }} as finding_key,
    'low' as severity,
    account_id,
    period,
    end_office,
    cleared_usd as amount_usd,
    concat(
        opening, '. The bills do not show ', {{ dollars('cleared_usd') }}, ' of it as ', effect,
        ', so that counts as recovered, but no line was recognised as its correction. ',
        'Check that it was not your own rate or factor that changed, and that the claim''s row is right.'
    ) as message
from awaited
where cleared_usd > coalesce(recovered, 0) and not is_corrected_in_place
