with lacking as (
    select
        *,
        unnest([
            case when pvu_company_pct is null then 'company' end,
            case when pvu_customer_pct is null and pvu_minutes > 0 then 'customer' end
        ]) as party
    from {{ ref('int_factor_exposure') }}
    where takes_pvu
),

tariffs as (
    select
        tariff_id,
        party,
        {{ sole_value('account_id') }} as account_id,
        {{ sole_value('period') }} as period,
        {{ months_covered('period') }} as months,
        list(distinct account_id order by account_id) as account_ids,
        sum(pvu_minutes) as minutes,
        {{ round2('sum(pvu_point_usd)') }} as point_usd
    from lacking
    where party is not null
    group by tariff_id, party
)

select
    'missing_' || party || '_pvu' as rule,
    {{ finding_key(['tariff_id']) }} as finding_key,
    case when party = 'company' then 'medium' else 'low' end as severity,
    account_id,
    period,
    concat(
        'No ', party, ' PVU factor is in force under ', tariff_id, ' for usage of ', {{ first_few('account_ids') }},
        ' ', months, ', so it counts as 0 on ', {{ counted('minutes', 'in-state minute') }}, '. ',
        case when point_usd > 0 then 'Each point of PVU takes ' || {{ dollars('point_usd') }} || ' off the bills. ' end,
        case
            when {{ is_payer() }} and party = 'company'
                then 'Ask the billing carrier for its factor, and add it to inputs/factors as pvu_company.'
            when {{ is_payer() }}
                then 'Report your factor to the carrier, and add it to inputs/factors as pvu_customer.'
            when party = 'company' then 'Add a pvu_company row with no account to inputs/factors, even if it is 0.'
            else 'Add each carrier''s pvu_customer report to inputs/factors, even if it is 0.'
        end
    ) as message
from tariffs
