with lines as (
    {{ jurisdiction_lines(ref('int_pvu_split')) }}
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
    lines.amount_usd,
    lines.hold_reason,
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
where lines.is_own_period
