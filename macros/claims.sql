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

{# Whether a row of int_variance_history lies in the scope of a row of `claims`. #}
{% macro is_in_claim(error) -%}
    claims.account_id = {{ error }}.account_id
    and claims.period = {{ error }}.period
    and claims.effect = {{ error }}.effect
    and (claims.cause is null or claims.cause = {{ error }}.cause)
    and (claims.end_office is null or claims.end_office = {{ error }}.end_office)
{%- endmacro %}
