with lines as (
    {% for subject in ['service', 'term', 'charge', 'outage'] %}
        select * from {{ ref('int_' ~ subject ~ '_lines') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

due as (
    select
        lines.*,
        lines.input_file || ', row ' || lines.input_row as place,
        concat_ws(', ', lines.title, lines.label, {{ day_range('lines.first_day', 'lines.last_day') }}) as subject,
        concat(
            lines.price_text,
            case when lines.days != 30 then ' × ' || {{ with_commas('abs(lines.days)') }} || '/30 days' end,
            case when lines.share_pct != 100 or lines.jurisdiction = 'interstate' then
                    ', ' || lines.share_pct || '% ' || lines.jurisdiction
            end
        ) as sum_text
    from lines
    cross join {{ ref('stg_settings') }} as settings
    where lines.period <= settings.as_of
)

select
    * replace (
        case when hold_reason is null then amount_usd end as amount_usd,
        case when hold_reason is null then whole_usd end as whole_usd,
        case when hold_reason is null then rate end as rate
    ),
    concat(
        subject,
        case when hold_reason is null then ': ' || sum_text else ', ' || share_pct || '% ' || jurisdiction end,
        ' (section ' || section || ')'
    ) as description,
    concat(
        case when hold_reason is null then sum_text || ' = ' || {{ dollars('amount_usd') }} || '. ' end,
        case
            when line_type in ('unused_days', 'minimum_period') and hold_reason is null
                then 'It is the whole less the days in service, each rounded to the cent. '
        end,
        case piu_source
            when 'none' then 'No PIU applies, so all of it is intrastate'
            when 'own' then 'Its own PIU is '
            when 'piu_facility' then 'The account''s facility PIU is '
            else 'The account''s usage PIU is '
        end,
        {{ plain_number('piu_pct') }} || '%',
        case when share_pct = 100 and piu_pct not in (0, 100) then ', which makes all of it ' || jurisdiction end,
        case when piu_pct is not null then ' (section ' || share_section || ')' end,
        '.',
        dates_text
    ) as workings,
    case
        when hold_reason is null then null
        when hold_reason = 'no_order_details' then 'Fill in ' || lacks || ' in ' || place || ', or give it a price.'
        when hold_reason = 'no_miles' then 'Give ' || service_id || ' its miles or V&H coordinates in inputs/services.'
        when hold_reason = 'closed_to_new_orders'
            then
                tariff_id || ' no longer takes orders for ' || service_id || '. In inputs/services, give its earlier '
                || 'ordered_on, or the price of its contract.'
        when jurisdiction = 'interstate'
            then
                'Add the ' || tariff_id || ' interstate prices of ' || item
                || case when formula is not null and service_id is not null
                        then ', and any that its formula takes from ' || service_id || ','
                    else ''
                end || ' to inputs/items.'
        else
            'Fill in ' || case when line_type = 'installation' then 'installation_price' else 'price' end || ' in '
            || place || ', or add a price for ' || item || ' to inputs/items.'
    end as cure
from due
