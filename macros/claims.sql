{# Identifies a row of int_variance_history. #}
{% macro error_id(error) -%}
    md5(concat_ws(
        '|', {{ error }}.comparison_id, {{ error }}.cause, coalesce({{ error }}.element, ''), {{ error }}.effect
    ))
{%- endmacro %}

{# What a claim asks beyond the errors that it holds. Rounding can move each error by a few cents after the claim has
   frozen its amount, and that is let pass. #}
{% macro unmatched_usd(amount, matched_usd, errors, tolerance_usd) -%}
    case
        when {{ amount }} - {{ matched_usd }} <= {{ errors }} * {{ tolerance_usd }} then 0
        else {{ amount }} - coalesce({{ matched_usd }}, 0)
    end
{%- endmacro %}
