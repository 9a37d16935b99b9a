with findings as (
    {{ no_findings() }}
    {% for subject in ['usage', 'variance', 'facility', 'finance'] %}
        union all by name
        select * from {{ ref('int_' ~ subject ~ '_findings') }}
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
