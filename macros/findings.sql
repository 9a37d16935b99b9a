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
