with matched as (
    select
        shares.claim_id,
        count(*) as errors,
        sum(shares.claimed_usd) as matched_usd,
        sum(shares.corrected_usd) as corrected_usd,
        max(errors.corrected_on) filter (where shares.corrected_usd > 0) as corrected_on,
        min(errors.act_by) as act_by,
        string_agg(distinct errors.invoice_number, ', ' order by errors.invoice_number) as invoice_numbers
    from {{ ref('int_claim_shares') }} as shares
    inner join {{ ref('int_claimable_errors') }} as errors on shares.error_id = errors.error_id
    group by shares.claim_id
),

followed as (
    select
        claims.* exclude (claims.closed_on),
        settings.as_of,
        greatest(matched.corrected_on, scopes.cleared_on) as corrected_on,
        coalesce(scopes.cleared_usd, 0) as gone_usd,
        matched.act_by,
        matched.invoice_numbers,
        case when claims.closed_on <= settings.as_of then claims.closed_on end as closed_on,
        {{ unmatched_usd(
            'claims.amount - gone_usd', 'matched.matched_usd', 'matched.errors', 'settings.variances_tolerance_usd'
        ) }} as unmatched_usd,
        case
            when matched.corrected_usd = matched.matched_usd and unmatched_usd = 0 then claims.amount
            else coalesce(matched.corrected_usd, 0) + gone_usd
        end as on_bills_usd
    from {{ ref('stg_claims') }} as claims
    left join matched on claims.claim_id = matched.claim_id
    left join {{ ref('int_claim_scopes') }} as scopes on claims.claim_id = scopes.claim_id
    cross join {{ ref('stg_settings') }} as settings
),

-- What the user enters includes any credit on the bills, so the two are never added.
judged as (
    select
        *,
        greatest(on_bills_usd, coalesce(recovered, 0)) as recovered_usd,
        greatest(amount - recovered_usd, 0) as short_usd,
        case
            when short_usd = 0 then 'recovered'
            when closed_on is not null then 'closed'
            when agreed > 0 then 'agreed'
            else 'open'
        end as status,
        case
            when on_bills_usd < amount then closed_on
            when recovered = amount then least(closed_on, corrected_on)
            -- A claim that was given up and then credited ends when the money comes.
            else coalesce(corrected_on, closed_on)
        end as ended_on
    from followed
)

select
    claim_id,
    account_id,
    period,
    effect,
    {{ round2('amount') }} as claimed_usd,
    {{ round2('recovered_usd') }} as recovered_usd,
    {{ round2("case when status = 'closed' then 0 else short_usd end") }} as open_usd,
    status,
    cast(greatest(least(ended_on, as_of) - opened_on, 0) as integer) as days_open,
    case when status = 'recovered' and ended_on is not null then days_open end as days_to_recover,
    {{ round2('agreed') }} as agreed_usd,
    {{ round2("case when status = 'closed' then short_usd else 0 end") }} as given_up_usd,
    {{ round2('unmatched_usd') }} as unmatched_usd,
    {{ round2('gone_usd') }} as cleared_usd,
    opened_on,
    ended_on,
    act_by,
    cause,
    end_office,
    invoice_numbers,
    reference,
    note,
    input_file,
    input_row
from judged
