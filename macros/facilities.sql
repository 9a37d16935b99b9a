{# The days billed for a stretch within one month, of 30 (XO 2.5.2.3, Peerless 2.6.2(C)). #}
{% macro billed_days(first, last) -%}
    case
        when day({{ first }}) = 1 and {{ last }} = last_day({{ first }}) then 30
        else least({{ last }} - {{ first }} + 1, 30)
    end
{%- endmacro %}

{# A jurisdiction's share of so many thirtieths of a charge, rounded once. #}
{% macro for_days(whole, share_pct, days) -%}
    {{ divide(wide(whole, 9) ~ ' * ' ~ share_pct ~ ' * (' ~ days ~ ')', '3000', scale=9) }}
{%- endmacro %}

{# A list of the periods from that of one day to that of another. #}
{% macro periods_between(first, last) -%}
    cast(generate_series({{ period_of(first) }}, {{ period_of(last) }}, interval 1 month) as date[])
{%- endmacro %}

{# Mondays to Fridays after one day, up to and including another. 1900-01-01 was a Monday. #}
{% macro business_days(after, through) -%}
    {%- for day in [through, after] -%}
        (({{ day }} - date '1900-01-01') // 7 * 5 + least(isodow({{ day }}), 5)){{ ' - ' if loop.first }}
    {%- endfor -%}
{%- endmacro %}

{# The percentage of a charge that falls to a jurisdiction. XO 2.3.3.6 gives all of it to one or the other. #}
{% macro jurisdiction_share(jurisdiction, piu_pct, federal_above_pct) -%}
    {%- set interstate -%}
        case
            when {{ piu_pct }} > {{ federal_above_pct }} then 100
            when {{ federal_above_pct }} is not null then 0
            else coalesce({{ piu_pct }}, 0)
        end
    {%- endset -%}
    cast(case when {{ jurisdiction }} = 'interstate' then {{ interstate }} else 100 - {{ interstate }} end as integer)
{%- endmacro %}

{# What the catalogue says of each row of `requests` (tariff_id, account_id, item, priced_on, quantity), once for
   each jurisdiction. Each price comes from the first row, by precedence, that states it. The intrastate rows of
   any date say which prices the item needs, so that one that is missing is held and not taken for zero. #}
{% macro catalogue_entries(requests, items) -%}
    {%- set applies -%}
        offers.jurisdiction = shares.jurisdiction
        and {{ in_effect('offers', 'asked.priced_on') }}
        and coalesce(asked.quantity <= offers.up_to_quantity, true)
    {%- endset -%}
    {%- set is_filed = "offers.jurisdiction = 'intrastate'" -%}
    select
        asked.*,
        shares.jurisdiction,
        {% for column in ['monthly', 'per_mile', 'one_time', 'early_price', 'late_price', 'days', 'percent'] %}
            arg_min(offers.{{ column }}, offers.precedence) filter (where {{ applies }}) as item_{{ column }},
        {% endfor %}
        arg_min(coalesce(offers.additional, offers.one_time), offers.precedence) filter (where {{ applies }})
            as item_additional,
        arg_min(offers.section, offers.precedence) filter (where {{ applies }}) as item_section,
        {% for column in ['description', 'category', 'terminations', 'formula', 'apportioned', 'taxable'] %}
            arg_min(offers.{{ column }}, (not ({{ applies }}), offers.precedence)) as item_{{ column }},
        {% endfor %}
        bool_or({{ is_filed }} and offers.monthly is not null) as needs_monthly,
        bool_or({{ is_filed }} and offers.per_mile is not null) as needs_per_mile,
        coalesce(bool_or({{ is_filed }} and (offers.one_time is not null or offers.icb = 'both')), false)
            as needs_one_time
    from {{ requests }} as asked
    cross join (values ('intrastate'), ('interstate')) as shares (jurisdiction)
    inner join {{ items }} as offers
        on
            asked.tariff_id = offers.tariff_id
            and asked.item = offers.item
            and coalesce(offers.account_id, asked.account_id) = asked.account_id
    group by all
{%- endmacro %}

{# The one-time price of some units, of which one may be the first. #}
{% macro first_and_additional(quantity, first_units, first, additional) -%}
    ({{ wide(first, 5) }} * {{ first_units }} + {{ wide(additional, 5) }} * ({{ quantity }} - {{ first_units }}))
{%- endmacro %}

{% macro first_and_additional_text(quantity, first_units, first, additional) -%}
    case
        when {{ first }} = {{ additional }} or {{ quantity }} = {{ first_units }}
            then {{ with_commas(quantity) }} || ' × ' || {{ unit_price(first) }}
        else concat(
            case when {{ first_units }} > 0 then {{ unit_price(first) }} || ' for the first + ' end,
            {{ with_commas('(' ~ quantity ~ ' - ' ~ first_units ~ ')') }} || ' additional × ',
            {{ unit_price(additional) }}
        )
    end
{%- endmacro %}

{# What every line that arises from a row of int_service_months takes from it. #}
{% macro service_line_columns(months=none) -%}
    {%- for column in [
        'account_id', 'tariff_id', 'item', 'service_id', 'jurisdiction', 'share_pct', 'piu_pct', 'piu_source',
        'share_section', 'title', 'is_taxable', 'miles', 'dates_text'
    ] -%}
        {{ months ~ '.' if months }}{{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}
