with bills as (
    select * from {{ ref('int_bill_lines') }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

-- A stray correction for an earlier month does not show that the month's bills are here.
covered as (
    select distinct
        bill_source,
        period
    from bills
    where not is_correction
    union distinct
    select
        'closed' as bill_source,
        period
    from {{ ref('stg_closes') }}
),

expected as (
    select
        covered.bill_source,
        charges.* exclude (charges.amount_usd, charges.service_period, charges.description, charges.section),
        charges.kind = 'usage' as is_usage,
        coalesce(charges.amount_usd, 0) as amount,
        coalesce({{ extended_amount('charges.quantity', 'charges.rate') }}, 0) as extended
    from {{ ref('int_expected_charges') }} as charges
    inner join covered on charges.period = covered.period
    cross join settings
    where
        charges.kind = 'usage'
        or charges.kind != 'tax' and not (settings.variances_usage_only and covered.bill_source = 'billed')
),

both_sides as (
    select
        bills.*,
        concat(bills.traffic, '/', bills.route, '/', lower(bills.service_id), '/', bills.jurisdiction) as stated_detail,
        true as is_billed,
        covered.period is not null as is_covered
    from bills
    left join covered on bills.bill_source = covered.bill_source and bills.period = covered.period
    union all by name
    select
        *,
        false as is_billed,
        true as is_covered
    from expected
),

-- Traffic and route count where every billed line of the end office and direction gives them.
usage_lines as (
    select
        * replace (
            case
                when coalesce(bool_and(traffic is not null) filter (where is_billed) over office, true) then traffic
            end
                as traffic,
            case when coalesce(bool_and(route is not null) filter (where is_billed) over office, true) then route end
                as route
        )
    from both_sides
    where is_usage
    window office as (partition by bill_source, account_id, period, end_office, direction, unit)
),

services as (
    select
        * exclude (end_office, direction, traffic, route, unit, jurisdiction) replace (
            first_value(service_id) over service as service_id,
            coalesce(item, case when service_id is not null then first_value(item) over service end) as item
        )
    from both_sides
    where not is_usage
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
)

select
    *,
    left(md5(cast([
        bill_source, account_id, cast(period as varchar), end_office, direction, unit, traffic, route,
        service_id, case when service_id is null then item end
    ] as varchar)), 20) as comparison_id
from lines
