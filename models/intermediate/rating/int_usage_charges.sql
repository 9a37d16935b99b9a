with parts as (
    select * from {{ ref('int_pvu_split') }}
),

sections as (
    select
        rate_key,
        end_office,
        unit,
        jurisdiction,
        string_agg(distinct section, ', ' order by section) as section
    from {{ ref('int_office_rate_elements') }}
    group by all
),

lines as (
    select
        * exclude (quantity),
        unnest(['interstate', 'intrastate', 'voip', 'local', 'unknown']) as jurisdiction,
        unnest([interstate_quantity, intrastate_quantity, voip_quantity, local_quantity, unknown_quantity])
            as quantity,
        unnest([interstate_rate, intrastate_rate, voip_rate, local_rate, null]) as rate
    from parts
)

select
    lines.account_id,
    lines.period,
    lines.end_office,
    lines.direction,
    lines.traffic,
    lines.route,
    lines.jurisdiction,
    lines.unit,
    lines.quantity,
    lines.rate,
    {{ price('lines.quantity', 'lines.rate') }} as amount_usd,
    case
        when lines.jurisdiction = 'unknown' then 'no_piu'
        when lines.rate is null then 'no_rate'
    end as hold_reason,
    lines.piu_pct,
    lines.piu_source,
    lines.pvu_pct,
    lines.tariff_id,
    lines.first_day,
    lines.last_day,
    lines.part_id,
    sections.section,
    {{ usage_description('lines') }}
    || case when lines.is_estimated then ', estimated (recordings lost)' else '' end as description,
    lines.is_estimated
from lines
left join sections
    on
        lines.rate_key = sections.rate_key
        and lines.end_office = sections.end_office
        and lines.unit = sections.unit
        and lines.jurisdiction = sections.jurisdiction
where lines.quantity != 0
