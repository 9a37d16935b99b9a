with claims as (
    select * from {{ ref('stg_claims') }}
),

errors as (
    select
        claims.claim_id,
        count(*) as errors,
        sum(history.found_usd) as found_usd
    from claims
    inner join {{ ref('int_variance_history') }} as history on {{ is_in_claim('history') }}
    group by claims.claim_id
),

unverified as (
    select distinct comparison_id from {{ ref('int_variance_balances') }}
    where cause = 'unverified' and amount_usd != 0
),

compared as (
    select
        claims.claim_id,
        groups.bill_date,
        groups.billed_lines > 0 and not groups.is_offset as is_billed,
        coalesce(claims.end_office = groups.end_office, claims.end_office is null or groups.is_offset) as is_in_scope,
        groups.has_correction and groups.latest_invoice is null and not groups.is_offset as is_corrected_in_place,
        case
            -- The charges of a bill that has been taken away are not thereby credited.
            when groups.is_usage and groups.billed_lines = 0 and not groups.has_bill then claims.effect = 'overbilled'
            when unverified.comparison_id is null then false
            -- These causes are judged without calls.
            when claims.cause in ('rate', 'arithmetic', 'duplicate')
                then groups.has_calls and not groups.is_beyond_calls
            else true
        end as is_unjudged
    from claims
    inner join {{ ref('int_compared_groups') }} as groups
        on claims.account_id = groups.account_id and claims.period = groups.period
    left join unverified on groups.comparison_id = unverified.comparison_id
    where groups.bill_source = 'billed' and groups.corrected_id is null
),

holds as (
    select
        account_id,
        period,
        end_office
    from {{ ref('int_held_usage') }}
    union all
    select
        account_id,
        period,
        null as end_office
    from {{ ref('int_facility_lines') }}
    where hold_reason is not null
),

-- A charge that is on no bill drops out of the comparison when it is held.
on_hold as (
    select distinct claims.claim_id
    from claims
    inner join holds on claims.account_id = holds.account_id and claims.period = holds.period
    where
        claims.effect = 'underbilled'
        and coalesce(claims.cause = 'not_billed', true)
        and (claims.end_office is null or claims.end_office = holds.end_office)
),

bills as (
    select
        claim_id,
        bool_or(is_billed) and not bool_or(is_in_scope and is_unjudged) as is_judged,
        bool_or(is_in_scope and is_corrected_in_place) as is_corrected_in_place,
        max(bill_date) filter (where is_in_scope) as billed_on
    from compared
    where claim_id not in (select on_hold.claim_id from on_hold)
    group by claim_id
)

-- A bill that is replaced, or corrected under its own number, leaves no trace of its errors but the claim.
-- Errors that another claim holds are still in scope, so claims that overlap clear nothing.
select
    claims.claim_id,
    coalesce(bills.is_judged, false) as is_judged,
    coalesce(bills.is_corrected_in_place, false) as is_corrected_in_place,
    case
        when bills.is_judged
            then {{ unmatched_usd(
                'claims.amount', 'errors.found_usd', 'errors.errors', 'settings.variances_tolerance_usd'
            ) }}
        else 0
    end as cleared_usd,
    case when cleared_usd > 0 and bills.billed_on > claims.opened_on then bills.billed_on end as cleared_on
from claims
left join errors on claims.claim_id = errors.claim_id
left join bills on claims.claim_id = bills.claim_id
cross join {{ ref('stg_settings') }} as settings
