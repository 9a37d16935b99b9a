with causes as (
    select
        list_append({{ variance_causes() }}, 'within_tolerance') as in_order,
        unnest(in_order) as cause
),

months as (
    select
        period,
        sum(within_tolerance_usd) as within_tolerance_usd
    from {{ ref('fct_variance_summary') }}
    where is_counted
    group by period
),

variances as (
    select
        period,
        cause,
        -sum(amount_usd) filter (where effect = 'underbilled') as underbilled_usd,
        sum(amount_usd) filter (where effect = 'overbilled') as overbilled_usd,
        sum(amount_usd) as net_usd
    from {{ ref('fct_variances') }}
    where is_counted
    group by period, cause
)

select
    months.period,
    causes.cause,
    cast(list_position(causes.in_order, causes.cause) as integer) as cause_order,
    causes.cause not in ('unverified', 'within_tolerance') as is_error,
    {% for side in ['underbilled_usd', 'overbilled_usd'] %}
        cast(case when is_error then coalesce(variances.{{ side }}, 0) end as decimal(18, 2)) as {{ side }},
    {% endfor %}
    cast(
        case
            when causes.cause = 'within_tolerance' then months.within_tolerance_usd
            else coalesce(variances.net_usd, 0)
        end as decimal(18, 2)
    ) as net_usd
from months
cross join causes
left join variances on months.period = variances.period and causes.cause = variances.cause
order by months.period, cause_order
