{%- set usage_controls = [
    'held_usage', 'rejected_records', 'conflicting_duplicates', 'overlapping_sources', 'missing_days',
    'usage_swing', 'long_calls', 'unknown_trunks', 'untimed_seconds', 'piu_mismatch', 'no_calling_number',
    'missing_piu', 'missing_pvu', 'missing_inter_mta', 'stale_factor', 'late_factor_report', 'pvu_jump',
    'added_rate_element', 'cancelled_tariff', 'federal_rates', 'originating_voip', 'access_stimulation',
    'connections', 'doubtful_source',
] -%}
{%- set other_controls = [
    'bill_files', 'variances', 'missing_bills', 'facilities', 'payment_terms', 'deposits', 'receivables', 'claims',
] -%}

with usage_findings as (
    {{ no_findings() }}
    {% for control in usage_controls %}
        union all by name
        select * from {{ ref('int_control_' ~ control) }}
    {% endfor %}
),

findings as (
    select
        usage_findings.* exclude (usage_findings.severity),
        case
            when abs(usage_findings.amount_usd) < settings.controls_minor_usd then 'low' else usage_findings.severity
        end as severity
    from usage_findings
    cross join {{ ref('stg_settings') }} as settings
    {% for control in other_controls %}
        union all by name
        select * from {{ ref('int_control_' ~ control) }}
    {% endfor %}
),

acceptances as (
    select acceptances.*
    from {{ ref('stg_accepted_findings') }} as acceptances
    cross join {{ ref('stg_settings') }} as settings
    where coalesce(acceptances.expires_on >= settings.as_of, true)
),

hashed as (
    select
        *,
        rule || '-' || left(md5(coalesce(finding_key, '')), 10) as hashed_key
    from findings
),

-- Findings that share a key are numbered, so that none is lost and the run goes on.
identified as (
    select
        *,
        concat_ws('-', hashed_key, nullif(row_number() over (
            partition by hashed_key order by finding_key, account_id, period, end_office, amount_usd, message
        ), 1)) as finding_id
    from hashed
)

select
    identified.finding_id,
    identified.rule,
    identified.severity,
    identified.account_id,
    identified.period,
    identified.end_office,
    cast(identified.amount_usd as decimal(18, 2)) as amount_usd,
    identified.act_by,
    identified.message,
    case when acceptances.finding_id is null then 'open' else 'accepted' end as status,
    acceptances.reason,
    acceptances.accepted_by,
    acceptances.accepted_on,
    row_number() over (
        order by
            acceptances.finding_id is not null asc,
            list_position(['high', 'medium', 'low'], identified.severity) asc,
            abs(identified.amount_usd) desc nulls last,
            identified.finding_id asc
    ) as rank
from identified
left join acceptances on identified.finding_id = acceptances.finding_id
order by rank
