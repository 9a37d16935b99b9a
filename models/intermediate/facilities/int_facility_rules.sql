{%- set columns = [
    'minimum_months', 'uses_usage_piu', 'federal_above_pct', 'closed_from', 'remaining_term', 'discount_pct',
    'notice_days', 'most_postponed_days', 'late_postponement_days', 'merge_from_minutes', 'merge_within_hours',
    'most_credit_days', 'minimum_section', 'share_section', 'term_section', 'notice_section', 'postponement_section'
] -%}

-- Each cell comes from the first row that fills it: the workspace's, then the one that names more.
select
    {% for column in columns %}
        arg_min(rules.{{ column }}, (rules.origin = 'shipped', rules.tariff_id is null, rules.category is null))
            as {{ column }},
    {% endfor %}
    tariffs.tariff_id,
    categories.category
from {{ ref('stg_tariffs') }} as tariffs
cross join (values ('switched'), ('special')) as categories (category)
inner join {{ ref('stg_facility_rules') }} as rules
    on
        coalesce(rules.tariff_id, tariffs.tariff_id) = tariffs.tariff_id
        and coalesce(rules.category, categories.category) = categories.category
group by tariffs.tariff_id, categories.category
