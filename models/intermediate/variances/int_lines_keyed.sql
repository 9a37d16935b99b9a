{%- set window_key = 'bill_source, account_id, usage_from, usage_thru' %}

with bills as not materialized (
    select * from {{ ref('int_bill_lines') }}
),

windows as (
    select * from {{ ref('int_bill_windows') }}
),

-- A stray correction for an earlier month does not show that the month's bills are here.
covered_periods as (
    select distinct
        bill_source,
        period
    from bills
    where bill_source = 'billed' and case when is_usage then is_covered else not (is_correction or is_offset) end
    union distinct
    select
        'closed' as bill_source,
        period
    from {{ ref('stg_closes') }}
),

usage_charges as (
    {{ jurisdiction_lines(ref('int_pvu_split')) }}
),

expected_usage as (
    select
        'billed' as bill_source,
        usage_charges.*
    from usage_charges
    semi join windows using (account_id, usage_from, usage_thru)
    union all
    select
        'closed' as bill_source,
        usage_charges.*
    from usage_charges
    semi join {{ ref('stg_closes') }} as closes on usage_charges.is_own_period and usage_charges.period = closes.period
),

expected as (
    select
        {{ window_key }},
        period,
        'usage' as kind,
        end_office,
        direction,
        traffic,
        route,
        unit,
        jurisdiction,
        rate_key,
        quantity,
        rate,
        amount_usd,
        hold_reason
    from expected_usage
    union all by name
    select
        covered.bill_source,
        charges.account_id,
        charges.period as usage_from,
        last_day(charges.period) as usage_thru,
        charges.period,
        charges.kind,
        charges.item,
        charges.service_id,
        charges.section,
        cast(charges.quantity as decimal(18, 2)) as quantity,
        cast(charges.rate as decimal(24, 14)) as rate,
        cast(charges.amount_usd as decimal(18, 2)) as amount_usd,
        charges.hold_reason
    from {{ ref('int_facility_lines') }} as charges
    inner join covered_periods as covered on charges.period = covered.period
    cross join {{ ref('stg_settings') }} as settings
    where not (settings.variances_usage_only and covered.bill_source = 'billed')
),

both_sides as (
    select
        bills.* exclude (bills.stated_from, bills.stated_thru) replace (
            case
                when bills.bill_source = 'billed' and (bills.is_usage or bills.is_offset) then bills.is_covered
                else covered.period is not null
            end as is_covered
        ),
        hash(
            bills.traffic, bills.route, lower(bills.service_id), bills.jurisdiction,
            coalesce(bills.stated_from, bills.usage_from), coalesce(bills.stated_thru, bills.usage_thru)
        ) as stated_detail,
        bills.is_own_cycle and bills.stated_thru is not null as has_invoice_dates,
        true as is_billed
    from bills
    left join covered_periods as covered on bills.bill_source = covered.bill_source and bills.period = covered.period
    union all by name
    select
        * exclude (amount_usd),
        kind = 'usage' as is_usage,
        coalesce(amount_usd, 0) as amount,
        coalesce({{ extended_amount('quantity', 'rate') }}, 0) as extended,
        false as is_offset,
        false as is_billed,
        true as is_covered
    from expected
),

-- Traffic and route count where every billed line of the end office and direction gives them.
usage_grain as (
    select
        {{ window_key }},
        end_office,
        direction,
        unit,
        bool_and(traffic is not null) as has_traffic,
        bool_and(route is not null) as has_route
    from bills
    where is_usage
    group by all
),

usage_lines as (
    select
        both_sides.* replace (
            case when coalesce(usage_grain.has_traffic, true) then both_sides.traffic end as traffic,
            case when coalesce(usage_grain.has_route, true) then both_sides.route end as route
        )
    from both_sides
    left join usage_grain using ({{ window_key }}, end_office, direction, unit)
    where both_sides.is_usage
),

services as (
    select
        * exclude (end_office, direction, traffic, route, unit, jurisdiction) replace (
            first_value(service_id) over service as service_id,
            coalesce(item, case when service_id is not null then first_value(item) over service end) as item
        )
    from both_sides
    where not (is_usage or is_offset)
    window
        service as (
            partition by bill_source, account_id, period, lower(service_id)
            order by is_billed, kind != 'recurring', item, service_id
        )
),

-- An item is compared service by service where both sides name the service on all its lines.
other_lines as (
    select
        * replace (
            case
                when bool_and(service_id is not null) over (partition by bill_source, account_id, period, item)
                    then service_id
            end as service_id
        )
    from services
),

lines as (
    select * from usage_lines
    union all by name
    select * from other_lines
    union all by name
    select
        * exclude (traffic, route, jurisdiction) replace (
            'correction' as item, case when quantity != 0 and end_office is not null then unit end as unit
        )
    from both_sides
    where is_offset
)

select
    *,
    left(md5(concat(
        cast([
            bill_source, account_id, cast(period as varchar), end_office, direction, unit, traffic, route,
            service_id, case when service_id is null then item end
        ] as varchar),
        case when usage_from != period or usage_thru != last_day(period) then usage_from || '/' || usage_thru end,
        case when is_offset then 'offset' || is_covered end
    )), 20) as comparison_id
from lines
