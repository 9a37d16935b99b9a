with limits as (
    select
        {% for measure in ['ratio', 'sharing_ratio', 'sharing_growth_pct'] %}
            max(figure) filter (where measure = '{{ measure }}') as {{ measure }},
        {% endfor %}
        min(section) as section
    from {{ ref('federal_limits') }}
    where rule = 'access_stimulation'
),

months as (
    select
        end_office,
        period,
        {% for direction in ['terminating', 'originating'] %}
            {{ wide("coalesce(sum(quantity) filter (where direction = '" ~ direction ~ "'), 0)") }} as {{ direction }},
        {% endfor %}
        sum(amount_usd) filter (where direction = 'terminating') as amount_usd
    from {{ ref('int_usage_charges') }}
    where unit = 'minute' and jurisdiction = 'interstate'
    group by end_office, period
),

compared as (
    select
        months.*,
        limits.*,
        year_before.terminating as terminating_before,
        year_before.originating as originating_before,
        months.terminating + months.originating >= settings.controls_stimulation_minutes as is_large,
        exists(
            select 1
            from {{ ref('stg_revenue_sharing') }} as sharing
            where
                sharing.end_office = months.end_office
                and coalesce(sharing.effective_from <= last_day(months.period), true)
                and coalesce(sharing.effective_to >= months.period, true)
        ) as shares_revenue
    from months
    cross join limits
    cross join {{ ref('stg_settings') }} as settings
    left join months as year_before
        on months.end_office = year_before.end_office and months.period = year_before.period + interval 1 year
),

-- A few terminating minutes against none at all make no ratio.
judged as (
    select
        *,
        case when shares_revenue then sharing_ratio else ratio end as ratio_limit,
        case
            when terminating >= originating * ratio_limit and (originating > 0 or is_large)
                then concat(
                        'its interstate minutes were ', {{ with_commas('terminating') }}, ' terminating to ',
                        {{ with_commas('originating') }}, ' originating, a ratio of ',
                        {{ plain_number('ratio_limit') }}, ':1 or more'
                    )
            {% for direction in ['terminating', 'originating'] %}
                when
                    shares_revenue and {{ direction }}_before > 0
                    and {{ direction }} * 100 > {{ direction }}_before * (100 + sharing_growth_pct)
                    then concat(
                            'its interstate {{ direction }} minutes were ', {{ with_commas(direction) }}, ' against ',
                            {{ with_commas(direction ~ '_before') }}, ' a year before, growth of over ',
                            {{ plain_number('sharing_growth_pct') }}, '%'
                        )
            {% endfor %}
        end as evidence
    from compared
),

offices as (
    select
        end_office,
        section,
        {{ sole_value('period') }} as period,
        max(period) as last_period,
        count(*) as month_count,
        arg_max(evidence, period) as evidence,
        arg_max(shares_revenue, period) as shares_revenue,
        bool_or(is_large) as is_large,
        sum(amount_usd) as amount_usd
    from judged
    where evidence is not null
    group by end_office, section
)

select
    'access_stimulation' as rule,
    {{ finding_key(['end_office']) }} as finding_key,
    case when is_large then 'high' else 'low' end as severity,
    period,
    end_office,
    amount_usd,
    concat(
        end_office, ' meets the test for access stimulation (', section, ') in ',
        {{ counted('month_count', 'month') }}, '. In ', {{ month_name('last_period') }}, ' ', evidence,
        case when shares_revenue then ', with revenue sharing' end,
        '. Check that both directions are loaded. ',
        {{ by_role(
            "If they are, take advice: the office may have to cut its rates ",
            "If so in all carriers' traffic, and not just in yours, the office may have to cut its rates "
        ) }},
        'and pay for its own terminating tandem switching and transport.', {{ federal_caveats() }}
    ) as message
from offices
