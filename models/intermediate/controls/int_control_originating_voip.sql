with limits as (
    select * from {{ ref('federal_limits') }}
    where measure = 'voip_parity'
),

-- The factors that would apply if the tariff's PVU covered originating minutes.
factors as (
    select
        account_id,
        period,
        traffic,
        {% for factor in ['pvu_customer', 'pvu_company'] %}
            coalesce(cast(max(percent) filter (where factor = '{{ factor }}') as decimal(5, 2)), 0) as {{ factor }},
        {% endfor %}
        {{ combined_pvu('pvu_customer', 'pvu_company') }} as pvu_pct
    from {{ ref('int_factors_in_force') }}
    where is_own_period and direction = 'originating'
    group by account_id, period, traffic
),

parts as (
    select
        parts.tariff_id,
        parts.account_id,
        parts.period,
        limits.section,
        {{ percent_of('parts.intrastate_quantity', 'factors.pvu_pct') }} as minutes,
        {{ price('parts.intrastate_quantity', 'parts.intrastate_rate') }}
        - {{ price('parts.intrastate_quantity - minutes', 'parts.intrastate_rate') }}
        - {{ price('minutes', 'parts.voip_rate') }} as amount_usd
    from {{ ref('int_pvu_split') }} as parts
    inner join {{ ref('int_accounts') }} as accounts on parts.account_id = accounts.account_id
    inner join limits
        on
            parts.is_own_period
            and parts.unit = limits.unit
            and parts.direction = limits.direction
            and {{ in_effect('limits', 'parts.first_day') }}
    inner join factors
        on parts.account_id = factors.account_id and parts.period = factors.period and parts.traffic = factors.traffic
    where accounts.pvu_applies and not parts.takes_pvu and parts.intrastate_rate > coalesce(parts.voip_rate, 0)
),

tariffs as (
    select
        tariff_id,
        min(section) as section,
        {{ sole_value('account_id') }} as account_id,
        {{ sole_value('period') }} as period,
        {{ months_covered('period') }} as months,
        sum(minutes) as minutes,
        sum(amount_usd) as amount_usd
    from parts
    where minutes > 0
    group by tariff_id
)

select
    'originating_voip' as rule,
    {{ finding_key(['tariff_id']) }} as finding_key,
    'medium' as severity,
    account_id,
    period,
    amount_usd,
    concat(
        'Tariff ', tariff_id, ' does not apply the PVU to originating minutes, but ', section,
        ' puts originating VoIP at interstate rates. By the reported factors, ', {{ counted('minutes', 'minute') }},
        ' ', months, ' would move from the intrastate rate to the VoIP rate',
        case when amount_usd is not null then ', for ' || {{ dollars('amount_usd') }} || ' less' end,
        {{ by_role(". To bill them so", ". To hold the bills to that") }},
        ', add rule pvu_applies, value yes, direction originating to inputs/tariff_rules.',
        {{ federal_caveats() }}
    ) as message
from tariffs
