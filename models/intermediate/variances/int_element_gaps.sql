{%- set columns = ['comparison_id', 'jurisdiction', 'element', 'is_per_mile', 'miles', 'miles_charged'] %}

with lines as (
    {{ billed_less_duplicates(columns, ref('int_billed_quantities'), ref('int_duplicate_bill_lines')) }}
),

tariff as not materialized (
    select * from {{ ref('int_compared_elements') }}
),

totals as (
    select * from {{ ref('int_billed_by_jurisdiction') }}
),

tariff_names as (
    select distinct element from {{ ref('stg_rates') }}
),

-- A per-mile line that was not multiplied by its miles is in minute-miles.
billed as (
    select
        comparison_id,
        jurisdiction,
        element,
        sum(case
            when is_per_mile and miles_charged = 1 and miles > 0 then {{ divide('quantity', 'miles', 4) }}
            when not (is_per_mile and miles_charged = 1) then quantity
        end) as minutes,
        sum(quantity) as quantity,
        sum(extended) as extended
    from lines
    group by all
    having sum(quantity) != 0 or sum(extended) != 0
),

billed_or_missing as (
    select * from billed
    union all by name
    select
        tariff.comparison_id,
        tariff.jurisdiction,
        tariff.element
    from tariff
    anti join billed using (comparison_id, jurisdiction, element)
    where tariff.highest_rate != 0 and tariff.is_on_every_route and tariff.expected_quantity is not null
),

-- An element that every route has is due on all the jurisdiction's minutes.
beside_tariff as (
    select
        comparison_id,
        jurisdiction,
        billed.element,
        billed.minutes,
        coalesce(billed.extended, 0) as extended,
        tariff.lowest_rate,
        tariff.highest_rate,
        tariff.blended_rate,
        case
            when billed.extended is null then 'missing'
            when tariff.lowest_rate is not null then 'matched'
            when tariff.is_per_mile is null and tariff_names.element is not null then 'extra'
            else 'unmatched'
        end as standing,
        case
            when tariff.is_on_every_route and tariff.expected_quantity is not null then totals.billed_quantity
            when billed.minutes is null and tariff.miles > 0 and not tariff.is_on_every_route
                then {{ divide('billed.quantity', 'tariff.miles * tariff.billing_pct * 0.01', 4) }}
            else coalesce(billed.minutes, totals.billed_quantity)
        end as due_quantity
    from billed_or_missing as billed
    left join tariff using (comparison_id, jurisdiction, element)
    inner join totals using (comparison_id, jurisdiction)
    left join tariff_names on billed.element = tariff_names.element
    where totals.has_tariff_rates
),

gaps as (
    select
        *,
        case standing
            when 'extra' then extended
            when 'unmatched' then 0
            else {{ beyond_range(
                'extended', extended_amount('due_quantity', 'lowest_rate'), extended_amount('due_quantity', 'highest_rate')
            ) }}
        end as gap_usd,
        standing = 'matched' and minutes != due_quantity and abs({{ beyond_range(
            'extended', extended_amount('minutes', 'lowest_rate'), extended_amount('minutes', 'highest_rate')
        ) }}) < 0.005 as is_in_quantity
    from beside_tariff
)

select
    comparison_id,
    jurisdiction,
    case when standing != 'unmatched' then element end as element,
    standing,
    case when is_in_quantity then 'volume' else 'rate' end as cause,
    minutes,
    due_quantity,
    extended,
    gap_usd,
    -- Where the calls show how many minutes each of several rates has.
    coalesce(extended - {{ extended_amount('due_quantity', 'blended_rate') }}, gap_usd) as blended_gap_usd
from gaps
