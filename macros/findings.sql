{# The columns that a control may give. Unite it `by name` with controls, which need only fill those they know.
   `finding_key` tells a rule's findings apart, and must not change from run to run while the cause stands. #}
{% macro no_findings() -%}
    select
        cast(null as varchar) as rule,
        cast(null as varchar) as finding_key,
        cast(null as varchar) as severity,
        cast(null as varchar) as account_id,
        cast(null as date) as period,
        cast(null as varchar) as end_office,
        cast(null as decimal(18, 2)) as amount_usd,
        cast(null as date) as act_by,
        cast(null as varchar) as message
    where false
{%- endmacro %}

{# A key from the values that identify a cause. Codes are compared without case, so their spelling is left out. #}
{% macro finding_key(columns) -%}
    lower(concat_ws(chr(31)
    {%- for column in columns %}, coalesce(cast({{ column }} as varchar), ''){% endfor -%}
    ))
{%- endmacro %}

{# The value that a group's rows share, or null if they differ. #}
{% macro sole_value(column) -%}
    case when min({{ column }}) = max({{ column }}) and count({{ column }}) = count(*) then min({{ column }}) end
{%- endmacro %}

{# The months of a group's rows: "in May 2024" or "from May 2024 to July 2024". #}
{% macro months_covered(period) -%}
    case
        when min({{ period }}) = max({{ period }}) then 'in ' || {{ month_name('min(' ~ period ~ ')') }}
        else 'from ' || {{ month_name('min(' ~ period ~ ')') }} || ' to ' || {{ month_name('max(' ~ period ~ ')') }}
    end
{%- endmacro %}

{# A list as "a, b, c, d, e and 3 more". #}
{% macro first_few(names) -%}
    concat(
        array_to_string(list_slice({{ names }}, 1, 5), ', '),
        ' and ' || nullif(greatest(len({{ names }}) - 5, 0), 0) || ' more'
    )
{%- endmacro %}

{# Switches name trunks after phone numbers, and a wrong mapping makes one a carrier or an office. #}
{% macro without_phone_numbers(text) -%}
    regexp_replace({{ text }}, '[0-9]{3}[.][0-9]{3}[.][0-9]{4}|[0-9]([ ()_-]*[0-9]){6,}', '#######', 'g')
{%- endmacro %}

{# What a minute earns on average, for each value of one of the scopes of `int_revenue_per_minute`. #}
{% macro revenue_per_minute(scope) -%}
    select * from {{ ref('int_revenue_per_minute') }} where scope = '{{ scope }}'
{%- endmacro %}

{% macro federal_caveats() -%}
    ' A competitive carrier''s true cap is the competing incumbent''s rate, which may be lower, '
    || 'and it has 15 days to follow a cut. No amount was changed.'
{%- endmacro %}
