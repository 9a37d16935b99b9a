{% set shared = 'account_id, service_period, end_office, direction, traffic, route, jurisdiction, unit, item, '
    ~ 'service_id, rate, piu_pct, pvu_pct, section, description' %}

with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

lines as (
    select
        {{ shared }},
        period,
        kind as charge_type,
        hold_reason is not null as is_held,
        is_estimated,
        case when hold_reason is null then quantity end as expected_quantity,
        case when hold_reason is null then amount_usd end as expected_usd,
        1 as preference
    from {{ ref('int_expected_charges') }}
    union all by name
    select
        {{ shared }},
        coalesce(corrects_period, period) as period,
        charge_type,
        false as is_held,
        quantity as billed_quantity,
        amount_usd as billed_usd,
        case when kind = 'adjustment' then 3 else 2 end as preference
    from {{ ref('stg_closed_lines') }}
    where charge_type in ('usage', 'recurring', 'one_time', 'credit', 'tax')
)

-- With the rate in the key, a corrected rate reverses the old line and bills the new one.
select
    lines.account_id,
    lines.period,
    lines.charge_type,
    lines.service_period,
    lines.direction,
    lines.traffic,
    lines.route,
    lines.jurisdiction,
    lines.unit,
    lines.item,
    lines.rate,
    upper(lines.end_office) as office_key,
    upper(lines.service_id) as service_key,
    {% for column in ['end_office', 'service_id', 'piu_pct', 'pvu_pct', 'section', 'description'] %}
        arg_min(lines.{{ column }}, (lines.preference, lines.{{ column }})) as {{ column }},
    {% endfor %}
    bool_or(lines.is_held) as is_held,
    bool_or(lines.is_estimated) as is_estimated,
    coalesce(sum(lines.expected_quantity), 0) as expected_quantity,
    coalesce(sum(lines.billed_quantity), 0) as billed_quantity,
    coalesce(sum(lines.expected_usd), 0) as expected_usd,
    coalesce(sum(lines.billed_usd), 0) as billed_usd
from lines
cross join calendar
inner join {{ ref('int_billed_accounts') }} as accounts on lines.account_id = accounts.account_id
where
    lines.period between calendar.first_period and calendar.last_closed_period
    and last_day(lines.period) <= calendar.as_of
    -- A former account's services leave the inputs with it, and were still owed. Its calls stay in the store.
    and (accounts.is_present or lines.charge_type = 'usage')
group by all
