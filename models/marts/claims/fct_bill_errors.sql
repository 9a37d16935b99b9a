with claimed as (
    select
        error_id,
        sum(claimed_usd) as claimed_usd,
        sum(corrected_usd) as corrected_usd
    from {{ ref('int_claim_shares') }}
    group by error_id
),

errors as (
    select
        found.*,
        coalesce(claimed.claimed_usd, 0) as in_claims_usd,
        found.open_usd - coalesce(claimed.claimed_usd - claimed.corrected_usd, 0) as unclaimed_usd,
        coalesce(found.act_by < settings.as_of, false) as is_out_of_time
    from {{ ref('int_claimable_errors') }} as found
    left join claimed on found.error_id = claimed.error_id
    cross join {{ ref('stg_settings') }} as settings
)

select
    error_id,
    account_id,
    period,
    effect,
    cause,
    end_office,
    element,
    invoice_number,
    {{ round2('found_usd') }} as found_usd,
    {{ round2('in_claims_usd') }} as claimed_usd,
    {{ round2('found_usd - in_claims_usd - unclaimed_usd') }} as corrected_unclaimed_usd,
    {{ round2('case when is_out_of_time then 0 else unclaimed_usd end') }} as to_claim_usd,
    {{ round2('case when is_out_of_time then unclaimed_usd else 0 end') }} as out_of_time_usd,
    {{ round2('open_usd') }} as open_usd,
    act_by,
    corrected_on,
    comparison_id
from errors
order by account_id, period, error_id
