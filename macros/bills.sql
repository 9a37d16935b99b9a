{# A usage line that says what it charges for. Any other is a lump sum. #}
{% macro has_usage_detail() -%}
    is_usage and end_office is not null and direction is not null and jurisdiction is not null and quantity is not null
{%- endmacro %}

{% macro is_credit() -%}
    coalesce(amount < 0 or quantity < 0, false)
{%- endmacro %}

{% macro days_in_common(one, other) -%}
    coalesce(
        case
            when {{ one }}.usage_from <= {{ other }}.usage_thru and {{ one }}.usage_thru >= {{ other }}.usage_from
                then least({{ one }}.usage_thru, {{ other }}.usage_thru)
                    - greatest({{ one }}.usage_from, {{ other }}.usage_from) + 1
        end,
        0
    )
{%- endmacro %}

{% macro names_a_correction(item) -%}
    regexp_matches({{ item }}, 'adj|back_?bill|re_?bill|correct|true_?up|credit|refund|settle')
{%- endmacro %}
