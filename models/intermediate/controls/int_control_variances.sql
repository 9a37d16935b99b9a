-- Unverified dollars are no finding: the hold behind them has its own.
with totals as (
    select
        bill_source,
        account_id,
        period,
        cause,
        effect,
        abs(sum(amount_usd)) as amount_usd,
        case when count(distinct end_office) = 1 and count(end_office) = count(*) then min(end_office) end
            as end_office,
        coalesce(min(act_by) filter (where not is_out_of_time), max(act_by)) as act_by,
        bool_and(is_out_of_time) as is_out_of_time,
        bool_and(bill_date is null) as is_undated,
        bool_and(is_offset) as is_offset,
        bool_and(has_opposite) as has_opposite,
        min(usage_from) as usage_from,
        max(usage_thru) as usage_thru,
        count(*) as places,
        first(explanation order by abs(amount_usd) desc, comparison_id asc, element asc) as largest
    from {{ ref('int_variances') }}
    where cause != 'unverified'
    group by bill_source, account_id, period, cause, effect
),

claimed as (
    select
        'billed' as bill_source,
        errors.account_id,
        errors.period,
        errors.cause,
        errors.effect,
        sum(shares.claimed_usd - shares.corrected_usd) as claimed_usd,
        sum(shares.entered_usd + shares.given_up_usd) as settled_usd,
        case when count(distinct shares.claim_id) = 1 then 'claim ' else 'claims ' end
        || string_agg(distinct shares.claim_id, ', ' order by shares.claim_id) as claims
    from {{ ref('int_claim_shares') }} as shares
    inner join {{ ref('int_claimable_errors') }} as errors on shares.error_id = errors.error_id
    where shares.claimed_usd > shares.corrected_usd
    group by errors.account_id, errors.period, errors.cause, errors.effect
)

select
    'variance_' || totals.cause as rule,
    concat_ws('|', totals.bill_source, totals.account_id, totals.period, totals.effect) as finding_key,
    case
        when totals.bill_source = 'closed' or claimed.settled_usd >= totals.amount_usd then 'low'
        when totals.effect = 'underbilled' and (totals.is_out_of_time or settings.role = 'payer') then 'low'
        when totals.amount_usd - coalesce(claimed.settled_usd, 0) >= settings.variances_high_severity_usd then 'high'
        else 'medium'
    end as severity,
    totals.account_id,
    totals.period,
    totals.end_office,
    totals.amount_usd,
    totals.act_by,
    concat(
        case when settings.role = 'payer' then 'We were ' else totals.account_id || ' was ' end,
        totals.effect, ' by ', {{ dollars('totals.amount_usd') }},
        case when settings.role = 'payer' then ' on ' || totals.account_id || '''s bill' end,
        ' for ',
        case
            when totals.usage_from = totals.period and totals.usage_thru = last_day(totals.period)
                then {{ month_name('totals.period') }}
            else {{ day_range('totals.usage_from', 'totals.usage_thru') }}
        end,
        case when totals.bill_source = 'closed' then ' on the closed invoice' end,
        case when totals.places > 1 then ', in ' || totals.places || ' places. The largest: ' else '. ' end,
        totals.largest, ' ',
        case
            when claimed.settled_usd >= totals.amount_usd then 'It was settled under ' || claimed.claims || '.'
            when claimed.claimed_usd >= totals.amount_usd then 'It is already in ' || claimed.claims || '.'
            when claimed.claimed_usd > 0
                then {{ dollars('claimed.claimed_usd') }} || ' of it is already in ' || claimed.claims || ', and '
                    || {{ dollars('totals.amount_usd - claimed.claimed_usd') }} || ' is not. '
        end,
        case
            when claimed.claimed_usd >= totals.amount_usd then null
            when totals.bill_source = 'closed' then 'See in fct_adjustments whether the next invoice corrects it.'
            when totals.has_opposite then 'Ask whether the later bill corrects the earlier before you claim either.'
            when totals.is_offset and totals.effect = 'underbilled'
                then 'Ask what the credit is for. It counts only against the errors of its own period.'
            when settings.role = 'payer' and totals.effect = 'underbilled' and totals.is_out_of_time
                then 'The carrier''s time to charge the difference ended on ' || totals.act_by || '.'
            when settings.role = 'payer' and totals.effect = 'underbilled'
                then concat('The carrier may still charge the difference', ' until ' || totals.act_by, '.')
            when settings.role = 'payer' and totals.is_out_of_time
                then 'Ask for a credit: the dispute window closed on ' || totals.act_by || '.'
            when settings.role = 'payer' then concat('Withhold it, and dispute it', ' by ' || totals.act_by, '.')
            when totals.effect = 'underbilled' and totals.is_out_of_time
                then 'The time to back-bill ended on ' || totals.act_by || ': fix the cause for later bills.'
            when totals.effect = 'underbilled' then concat('Back-bill it', ' by ' || totals.act_by, '.')
            when totals.is_out_of_time
                then 'Credit it, or ask for a credit: the dispute window closed on ' || totals.act_by || '.'
            else concat('Credit it or, if the bill came to you, dispute it', ' by ' || totals.act_by, '.')
        end,
        case
            when claimed.claimed_usd >= totals.amount_usd then null
            when totals.effect = 'overbilled' and totals.is_undated and totals.act_by is not null
                then ' The bill has no bill_date, so the earliest possible is assumed.'
        end
    ) as message
from totals
left join claimed using (bill_source, account_id, period, cause, effect)
cross join {{ ref('stg_settings') }} as settings
