{# Figures as they read in a description or a message. #}
{% macro plain_number(amount) -%}
    regexp_replace(cast({{ amount }} as varchar), '\.0*$|(\.[0-9]*[1-9])0*$', '\1')
{%- endmacro %}

{% macro with_commas(amount) -%}
    case when {{ amount }} < 0 then '-' else '' end
    || format('{:,}', cast(trunc(abs({{ amount }})) as bigint))
    || regexp_extract({{ plain_number(amount) }}, '\.[0-9]+')
{%- endmacro %}

{% macro dollars(amount) -%}
    case when {{ amount }} < 0 then '-$' else '$' end
    || format('{:,}', cast(trunc(abs({{ round2(amount) }})) as bigint))
    || right(cast({{ round2(amount) }} as varchar), 3)
{%- endmacro %}

{# Cents, and any finer digits that are not zero. #}
{% macro unit_price(amount) -%}
    case
        when {{ amount }} = round({{ amount }}, 2) then {{ dollars(amount) }}
        else case when {{ amount }} < 0 then '-$' else '$' end || {{ with_commas('abs(' ~ amount ~ ')') }}
    end
{%- endmacro %}

{% macro counted(amount, one, many=none) -%}
    concat({{ with_commas(amount) }}, case when {{ amount }} = 1 then ' {{ one }}' else ' {{ many or one ~ "s" }}' end)
{%- endmacro %}

{% macro day_name(day) -%}
    strftime({{ day }}, '%b %-d, %Y')
{%- endmacro %}

{% macro day_range(first, last) -%}
    case
        when {{ first }} = {{ last }} then {{ day_name(first) }}
        when last_day({{ first }}) = last_day({{ last }})
            then strftime({{ first }}, '%b %-d–') || strftime({{ last }}, '%-d, %Y')
        else {{ day_name(first) }} || ' to ' || {{ day_name(last) }}
    end
{%- endmacro %}

{% macro month_name(period) -%}
    strftime({{ period }}, '%B %Y')
{%- endmacro %}

{% macro query_name(unit) -%}
    case {{ unit }}
        when 'toll_free_query' then 'toll-free queries'
        when 'feature_query' then 'feature queries'
        when 'lnp_query' then 'LNP queries'
    end
{%- endmacro %}

{% macro usage_description(line) -%}
    concat(
        case {{ line }}.jurisdiction
            when 'voip' then 'VoIP'
            when 'unknown' then 'Unapportioned'
            else upper(left({{ line }}.jurisdiction, 1)) || substr({{ line }}.jurisdiction, 2)
        end,
        ' ' || {{ line }}.direction || ' ',
        case {{ line }}.unit
            when 'minute' then case when {{ line }}.traffic = 'toll_free' then 'toll-free minutes' else 'minutes' end
            else {{ query_name(line ~ '.unit') }}
        end,
        ', ' || {{ line }}.end_office || ', ' || {{ line }}.route,
        ', ' || strftime({{ line }}.first_day, '%b %-d'),
        '–' || strftime(nullif({{ line }}.last_day, {{ line }}.first_day), '%-d')
    )
{%- endmacro %}
