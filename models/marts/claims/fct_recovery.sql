{%- set of_errors = ['found_usd', 'corrected_unclaimed_usd', 'to_claim_usd', 'out_of_time_usd'] -%}
{%- set of_claims = ['claimed_usd', 'recovered_usd', 'open_usd', 'given_up_usd'] -%}

with amounts as (
    select
        {% for figure in of_errors %}
            {{ figure }},
        {% endfor %}
        effect
    from {{ ref('fct_bill_errors') }}
    union all by name
    select
        {% for figure in of_claims %}
            {{ figure }},
        {% endfor %}
        effect,
        claim_id,
        days_to_recover
    from {{ ref('fct_claims') }}
)

select
    effect,
    {% for figure in of_errors + of_claims %}
        {{ sum_usd(figure) }} as {{ figure }},
    {% endfor %}
    cast(count(claim_id) as integer) as claims,
    cast({{ divide('sum(days_to_recover)', 'count(days_to_recover)', places=0) }} as integer) as days_to_recover
from amounts
group by effect
order by effect
