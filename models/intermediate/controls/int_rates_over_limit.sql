with limits as (
    select * from {{ ref('federal_limits') }}
),

-- Local minutes are not access, and the limits leave them alone.
lines as (
    select
        charges.*,
        parts.rate_key,
        parts.interstate_rate,
        offices.territory
    from {{ ref('int_usage_charges') }} as charges
    inner join {{ ref('int_pvu_split') }} as parts on charges.part_id = parts.part_id
    inner join {{ ref('int_end_offices') }} as offices on charges.end_office = offices.end_office
    where charges.rate is not null and charges.jurisdiction != 'local'
),

-- An element's name is all that says what it pays for. One that does not say is `bundled`.
element_groups as (
    select
        rate_key,
        end_office,
        unit,
        jurisdiction,
        case
            when unit != 'minute' then 'query'
            when regexp_matches(lower(element), 'end.?office|local.?switching|common.?line|^ccl$') then 'end_office'
            when regexp_matches(lower(element), 'tandem|transport|multiplex') then 'tandem'
            else 'bundled'
        end as element_group,
        sum(added_rate) as rate
    from {{ ref('int_office_rate_elements') }}
    group by all
),

-- An office with no territory matches the limits of both, and is judged by the looser.
capped as (
    select
        lines.* replace (element_groups.rate as rate),
        limits.rule,
        limits.subject,
        limits.section as authority,
        limits.figure as limit_rate,
        element_groups.element_group,
        limits.territory is not null and lines.territory is null as lacks_territory
    from lines
    inner join element_groups
        on
            lines.rate_key = element_groups.rate_key
            and lines.end_office = element_groups.end_office
            and lines.unit = element_groups.unit
            and lines.jurisdiction = element_groups.jurisdiction
    inner join limits
        on
            lines.unit = limits.unit
            and {{ filled_columns_match('limits', 'lines', ['direction', 'traffic']) }}
            and {{ filled_columns_match('limits', 'element_groups', ['element_group']) }}
            and coalesce(lines.territory = limits.territory, true)
            and {{ in_effect('limits', 'lines.first_day') }}
    where limits.measure = 'rate'
    qualify
        row_number() over (
            partition by lines.part_id, lines.jurisdiction, element_groups.element_group
            order by limits.figure desc, limits.section asc
        ) = 1
),

at_parity as (
    select
        lines.*,
        limits.rule,
        limits.subject,
        limits.section as authority,
        lines.interstate_rate as limit_rate,
        true as is_parity
    from lines
    inner join limits
        on
            lines.jurisdiction || '_parity' = limits.measure
            and lines.unit = limits.unit
            and lines.direction = limits.direction
            and {{ in_effect('limits', 'lines.first_day') }}
),

judged as (
    select * from capped
    union all by name
    select * from at_parity
)

select *
from judged
where rate > limit_rate
