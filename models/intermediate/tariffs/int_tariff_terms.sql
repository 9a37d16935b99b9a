with rules as (
    select * from {{ ref('stg_tariff_rules') }}
),

questions as (
    select
        tariffs.tariff_id,
        kinds.account_kind,
        definitions.rule,
        definitions.default_value
    from {{ ref('stg_tariffs') }} as tariffs
    cross join (values ('ixc'), ('lec'), ('wireless')) as kinds (account_kind)
    cross join {{ ref('rule_definitions') }} as definitions
    where definitions.scope in ('tariff', 'account_kind')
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
            and {{ filled_columns_match('rules', 'questions', ['account_kind']) }}
    qualify
        row_number() over (
            partition by questions.tariff_id, questions.account_kind, questions.rule
            order by rules.origin = 'workspace' desc, rules.account_kind is null asc
        ) = 1
)

select
    tariff_id,
    account_kind,
    {{ rule_columns({
        'local_by_plu': 'boolean',
        'plu_covers_transit': 'boolean',
        'wireless_by_inter_mta': 'boolean',
        'default_zone': 'varchar',
        'piu_due_day': 'integer',
        'pvu_due_day': 'integer',
        'payment_days': 'integer',
        'late_charge_pct': 'decimal(5, 2)',
        'late_charge_repeats': 'boolean',
        'dispute_days': 'integer',
        'dispute_payment_days': 'integer',
        'credited_dispute_settles_period': 'boolean',
        'back_billing_months': 'integer',
        'deposit_limit_months': 'integer',
        'deposit_earns_interest': 'boolean',
        'takes_advances': 'boolean',
        'advance_limit_months': 'integer',
        'advance_limit_on_usage': 'boolean',
    }) }}
from answers
group by tariff_id, account_kind
