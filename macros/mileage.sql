{# Airline miles between two V&H points (XO 6.2.1.2, Peerless 2.8.3). Both the tenth and its root are rounded up.
   `sqrt` only proposes a root: whole numbers decide whether it is too small. #}
{% macro vh_miles(v1, h1, v2, h2) -%}
    {%- set across = 'cast(' ~ v1 ~ ' - ' ~ v2 ~ ' as bigint)' -%}
    {%- set down = 'cast(' ~ h1 ~ ' - ' ~ h2 ~ ' as bigint)' -%}
    {%- set tenth = '((' ~ across ~ ' * ' ~ across ~ ' + ' ~ down ~ ' * ' ~ down ~ ' + 9) // 10)' -%}
    {%- set root = 'cast(floor(sqrt(' ~ tenth ~ ')) as bigint)' -%}
    ({{ root }} + cast({{ root }} * {{ root }} < {{ tenth }} as integer))
{%- endmacro %}
