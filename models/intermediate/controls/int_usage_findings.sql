{%- set controls = [
    'held_usage', 'rejected_records', 'conflicting_duplicates', 'overlapping_sources', 'missing_days',
    'usage_swing', 'long_calls', 'unknown_trunks', 'untimed_seconds', 'piu_mismatch', 'no_calling_number',
    'missing_piu', 'missing_pvu', 'missing_inter_mta', 'stale_factor', 'late_factor_report', 'pvu_jump',
    'added_rate_element', 'cancelled_tariff', 'federal_rates', 'originating_voip', 'access_stimulation',
] -%}

with findings as (
    {{ no_findings() }}
    {% for control in controls %}
        union all by name
        select * from {{ ref('int_control_' ~ control) }}
    {% endfor %}
)

select
    findings.* exclude (findings.severity),
    case when abs(findings.amount_usd) < settings.controls_minor_usd then 'low' else findings.severity end as severity
from findings
cross join {{ ref('stg_settings') }} as settings
