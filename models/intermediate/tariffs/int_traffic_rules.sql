with rules as (
    select * from {{ ref('stg_tariff_rules') }}
),

questions as (
    select distinct
        periods.tariff_id,
        periods.starts_on,
        directions.direction,
        traffics.traffic,
        definitions.rule,
        definitions.default_value
    from {{ ref('int_effective_periods') }} as periods
    cross join (values ('originating'), ('terminating')) as directions (direction)
    cross join (values ('standard'), ('toll_free')) as traffics (traffic)
    cross join {{ ref('rule_definitions') }} as definitions
    where definitions.scope in ('dated', 'traffic')
),

answers as (
    select
        questions.*,
        rules.section,
        coalesce(rules.value, questions.default_value) as value
    from questions
    left join rules
        on
            questions.tariff_id = rules.tariff_id
            and questions.rule = rules.rule
            and {{ filled_columns_match('rules', 'questions', ['direction', 'traffic']) }}
            and {{ in_effect('rules', 'questions.starts_on') }}
    qualify
        row_number() over (
            partition by
                questions.tariff_id, questions.starts_on, questions.direction, questions.traffic, questions.rule
            order by
                rules.origin = 'workspace' desc,
                rules.traffic is null asc,
                rules.direction is null asc,
                rules.effective_from desc nulls last
        ) = 1
)

select
    tariff_id,
    starts_on,
    direction,
    traffic,
    {{ rule_columns({
        'call_detail_decides': 'boolean',
        'default_piu': 'decimal(5, 2)',
        'pvu_applies': 'boolean',
        'intrastate_at_interstate_rate': 'boolean',
        'timed_from_seizure': 'boolean',
    }) }}
from answers
group by tariff_id, starts_on, direction, traffic
