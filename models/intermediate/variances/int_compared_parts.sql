select
    groups.comparison_id,
    parts.*
from {{ ref('int_compared_groups') }} as groups
inner join {{ ref('int_pvu_split') }} as parts
    on
        groups.account_id = parts.account_id
        and groups.period = parts.period
        and groups.end_office = parts.end_office
        and groups.direction = parts.direction
        and groups.unit = parts.unit
        and {{ filled_columns_match('groups', 'parts', ['traffic', 'route']) }}
