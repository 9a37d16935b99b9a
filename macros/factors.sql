{# X5 3.2.B.3, XO 2.3.4.C, Peerless 2.10(C)3, Xchange 4.5.3(3). In percent, unrounded. #}
{% macro combined_pvu(customer_pct, company_pct) -%}
    cast({{ customer_pct }} + {{ company_pct }} * (100 - {{ customer_pct }}) * 0.01 as decimal(9, 6))
{%- endmacro %}
