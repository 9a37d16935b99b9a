with comparisons as (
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
    from {{ ref('int_lines_to_compare') }}
    where is_usage
)

select
    comparisons.comparison_id,
    parts.*
from comparisons
inner join {{ ref('int_pvu_split') }} as parts
    on
        comparisons.account_id = parts.account_id
        and comparisons.usage_from = parts.usage_from
        and comparisons.usage_thru = parts.usage_thru
        and comparisons.end_office = parts.end_office
        and comparisons.direction = parts.direction
        and comparisons.unit = parts.unit
        and {{ filled_columns_match('comparisons', 'parts', ['traffic', 'route']) }}
