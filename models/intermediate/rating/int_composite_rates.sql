-- A composite rate is the sum of its elements. One element that cannot be priced leaves the whole composite unknown.
select
    rate_key,
    end_office,
    {% for jurisdiction in ['interstate', 'intrastate', 'voip', 'local'] %}
        case
            when count(*) filter (where jurisdiction = '{{ jurisdiction }}' and added_rate is null) = 0
                then cast(sum(added_rate) filter (where jurisdiction = '{{ jurisdiction }}') as decimal(24, 14))
        end as {{ jurisdiction }}_rate,
    {% endfor %}
    unit
from {{ ref('int_office_rate_elements') }}
group by rate_key, end_office, unit
