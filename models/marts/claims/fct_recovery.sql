{%- set of_errors = ['corrected_unclaimed_usd', 'to_claim_usd', 'out_of_time_usd'] -%}
{%- set of_claims = ['claimed_usd', 'recovered_usd', 'open_usd', 'given_up_usd'] -%}

-- Claimed dollars were found, even where the bills no longer show their errors.
with amounts as (
    select
        {% for figure in of_errors %}
            {{ figure }},
        {% endfor %}
        found_usd - claimed_usd as found_usd,
        effect
    from {{ ref('fct_bill_errors') }}
    union all by name
    select
        {% for figure in of_claims %}
            {{ figure }},
        {% endfor %}
        claimed_usd - unmatched_usd as found_usd,
        effect,
        claim_id,
        days_to_recover
    from {{ ref('fct_claims') }}
)

select
    effect,
    {% for figure in ['found_usd'] + of_errors + of_claims %}
        {{ sum_usd(figure) }} as {{ figure }},
    {% endfor %}
    cast(count(claim_id) as integer) as claims,
    cast({{ divide('sum(days_to_recover)', 'count(days_to_recover)', places=0) }} as integer) as days_to_recover
from amounts
group by effect
order by effect
