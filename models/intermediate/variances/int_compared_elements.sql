with lines as not materialized (
    select * from {{ ref('int_lines_to_compare') }}
),

rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

comparisons as (
    select distinct
        comparison_id,
        account_id,
        usage_from,
        usage_thru,
        end_office,
        direction,
        unit,
        traffic,
        route
    from lines
    where is_usage and is_billed
),

used_keys as (
    select distinct
        comparisons.comparison_id,
        usage.rate_key,
        usage.traffic,
        usage.route
    from comparisons
    inner join {{ ref('int_usage_by_rate') }} as usage
        using (account_id, usage_from, usage_thru, end_office, direction, unit)
    where usage.measured > 0 and {{ filled_columns_match('comparisons', 'usage', ['traffic', 'route']) }}
),

-- For days with no calls loaded, any rate in force on them may be the right one.
possible_keys as (
    select
        comparisons.comparison_id,
        rate_keys.rate_key
    from comparisons
    inner join {{ ref('int_bill_windows') }} as windows using (account_id, usage_from, usage_thru)
    inner join {{ ref('int_accounts') }} as accounts on comparisons.account_id = accounts.account_id
    left join {{ ref('int_end_offices') }} as offices on comparisons.end_office = offices.end_office
    inner join rate_keys
        on
            accounts.tariff_id = rate_keys.tariff_id
            and comparisons.direction = rate_keys.direction
            and comparisons.usage_from <= rate_keys.ends_on
            and comparisons.usage_thru >= rate_keys.starts_on
            and rate_keys.contract_id in (accounts.account_id, '')
            and (rate_keys.zone in (offices.zone, '') or offices.end_office is null)
            and {{ filled_columns_match('comparisons', 'rate_keys', ['traffic', 'route']) }}
    left join used_keys
        on
            comparisons.comparison_id = used_keys.comparison_id
            and rate_keys.traffic = used_keys.traffic
            and rate_keys.route = used_keys.route
    where not windows.has_calls or windows.is_beyond_calls and used_keys.rate_key is not null
    qualify
        rank() over (
            partition by comparisons.comparison_id
            order by rate_keys.contract_id desc, coalesce(rate_keys.zone = offices.zone, false) desc
        ) = 1
),

-- Most comparisons share their rates, so each set is worked out once.
key_sets as (
    select
        comparison_id,
        comparisons.end_office,
        comparisons.unit,
        list_sort(list(keys.rate_key)) as key_list,
        md5(comparisons.end_office || comparisons.unit || array_to_string(key_list, ',')) as set_id
    from (
        select
            comparison_id,
            rate_key
        from used_keys
        union distinct
        select * from possible_keys
    ) as keys
    inner join comparisons using (comparison_id)
    group by comparison_id, comparisons.end_office, comparisons.unit
),

set_keys as (
    select
        set_id,
        any_value(end_office) as end_office,
        any_value(unit) as unit,
        len(any_value(key_list)) as key_count,
        unnest(any_value(key_list)) as rate_key
    from key_sets
    group by set_id
),

priced as (
    select
        set_keys.set_id,
        set_keys.key_count,
        elements.* exclude (elements.miles, elements.unit),
        elements.unit = 'minute_mile' as is_per_mile,
        case when is_per_mile then coalesce(elements.miles, offices.transport_miles) end as office_miles,
        offices.billing_pct,
        {{ element_rate('elements.unit', 'elements.rate', 'office_miles', 'offices.billing_pct') }} as added_rate,
        case when bool_and(added_rate is not null) over one_key then sum(added_rate) over one_key end as composite
    from set_keys
    inner join {{ ref('int_rate_elements') }} as elements
        on set_keys.rate_key = elements.rate_key and set_keys.unit = elements.billed_unit
    left join {{ ref('int_end_offices') }} as offices on set_keys.end_office = offices.end_office
    window one_key as (partition by set_keys.set_id, elements.rate_key, elements.jurisdiction)
),

elements as (
    select
        set_id,
        jurisdiction,
        element,
        bool_or(is_per_mile) as is_per_mile,
        list_sort(list(distinct cast(rate as decimal(24, 14)))) as tariff_rates,
        list(distinct added_rate) as added_rates,
        min(added_rate) as lowest_rate,
        max(added_rate) as highest_rate,
        max(office_miles) as miles,
        max(billing_pct) as billing_pct,
        string_agg(distinct section, ', ' order by section) as section,
        bool_or(is_contract) as is_contract,
        count(*) = max(key_count) as is_on_every_route
    from priced
    group by set_id, jurisdiction, element
),

composites as (
    select
        set_id,
        jurisdiction,
        list(distinct cast(composite as decimal(24, 14))) as composites,
        case when count(composite) = count(*) then cast(min(composite) as decimal(24, 14)) end as lowest_composite,
        case when count(composite) = count(*) then cast(max(composite) as decimal(24, 14)) end as highest_composite
    from priced
    group by set_id, jurisdiction
),

expected as (
    select
        lines.comparison_id,
        lines.jurisdiction,
        rates.element,
        sum(lines.quantity) as quantity,
        sum({{ extended_amount('lines.quantity', 'rates.added_rate') }}) as extended
    from lines
    inner join {{ ref('int_office_rate_elements') }} as rates
        on
            lines.rate_key = rates.rate_key
            and lines.end_office = rates.end_office
            and lines.unit = rates.unit
            and lines.jurisdiction = rates.jurisdiction
    where lines.hold_reason is null
    group by all
)

select
    key_sets.comparison_id,
    elements.* exclude (elements.set_id),
    composites.* exclude (composites.set_id, composites.jurisdiction),
    expected.quantity as expected_quantity,
    case
        when elements.lowest_rate != elements.highest_rate and elements.is_on_every_route
            then {{ average_rate('expected.extended', 'expected.quantity') }}
    end as blended_rate
from key_sets
inner join elements on key_sets.set_id = elements.set_id
inner join composites on elements.set_id = composites.set_id and elements.jurisdiction = composites.jurisdiction
left join expected
    on
        key_sets.comparison_id = expected.comparison_id
        and elements.jurisdiction = expected.jurisdiction
        and elements.element = expected.element
