with findings as (
    {{ no_findings() }}
    {% for subject in ['usage', 'variance', 'facility', 'finance'] %}
        union all by name
        select * from {{ ref('int_' ~ subject ~ '_findings') }}
    {% endfor %}
)

select
    rule || '-' || left(md5(finding_key), 10) as finding_id,
    rule,
    severity,
    account_id,
    period,
    end_office,
    cast(amount_usd as decimal(18, 2)) as amount_usd,
    act_by,
    message
from findings
order by all
