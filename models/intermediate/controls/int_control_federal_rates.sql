with lines as (
    select
        *,
        {{ price('quantity', 'rate - limit_rate') }} as excess_usd,
        row_number() over (
            partition by rule, tariff_id, element_group
            order by period desc, rate - limit_rate desc, rate desc, authority asc
        ) as recency
    from {{ ref('int_rates_over_limit') }}
),

causes as (
    select
        rule,
        tariff_id,
        element_group,
        {{ sole_value('account_id') }} as account_id,
        {{ sole_value('period') }} as period,
        {{ sole_value('end_office') }} as end_office,
        {{ months_covered('period') }} as months,
        {% for column in ['subject', 'authority', 'rate', 'limit_rate', 'is_parity', 'unit'] %}
            arg_min({{ column }}, recency) as {{ column }},
        {% endfor %}
        bool_or(lacks_territory) as lacks_territory,
        sum(quantity) as quantity,
        sum(excess_usd) as amount_usd
    from lines
    group by rule, tariff_id, element_group
)

select
    rule,
    {{ finding_key(['tariff_id', 'element_group']) }} as finding_key,
    'high' as severity,
    account_id,
    period,
    end_office,
    amount_usd,
    concat(
        'Under ', tariff_id, ', the rate for ', subject, ' is up to $', {{ plain_number('rate') }},
        case when is_parity then ', above the interstate rate of $' else ', above the federal limit of $' end,
        {{ plain_number('limit_rate') }}, ' (', authority, '). The excess on ', {{ with_commas('quantity') }},
        case when unit = 'minute' then ' minutes ' else ' queries ' end, months, ' is ', {{ dollars('amount_usd') }},
        '. Check for a later filing, and put its rate in inputs/rates.',
        case when lacks_territory then ' An end office with no territory was judged by the looser limit.' end,
        {{ federal_caveats() }}
    ) as message
from causes
