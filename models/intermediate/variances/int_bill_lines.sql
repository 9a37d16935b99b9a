with outside as (
    select * from {{ ref('int_billed_lines') }}
),

closed as (
    select * from {{ ref('int_closed_bills') }}
),

-- Spelled as the reader spells a billed item.
taxes as (
    select distinct regexp_replace(lower(tax), '[\s-]+', '_', 'g') as item
    from {{ ref('stg_taxes') }}
),

catalogue as (
    select distinct item from {{ ref('int_items') }}
),

expected_items as (
    select distinct
        account_id,
        item
    from {{ ref('int_facility_lines') }}
),

per_mile_elements as (
    select
        offices.end_office,
        rates.element,
        max(cast(coalesce(rates.miles, offices.transport_miles) * offices.billing_pct * 0.01 as decimal(12, 6)))
            as our_miles
    from {{ ref('stg_rates') }} as rates
    inner join {{ ref('int_end_offices') }} as offices on rates.tariff_id = offices.tariff_id
    where rates.unit = 'minute_mile'
    group by offices.end_office, rates.element
),

-- A credit may carry its sign on the quantity, on the rate or on the amount alone.
signed as (
    select
        outside.* exclude (outside.quantity, outside.rate, outside.unit, outside.kind, outside.is_lump_sum),
        case
            when outside.amount < 0 and coalesce(outside.rate > 0, true) then -abs(outside.quantity)
            else outside.quantity
        end as quantity,
        case when outside.amount < 0 and outside.quantity < 0 then abs(outside.rate) else outside.rate end as rate,
        replace(outside.unit, 'minute_mile', 'minute') as unit,
        outside.unit = 'minute_mile' or per_mile_elements.element is not null as is_per_mile,
        per_mile_elements.our_miles,
        offices.billing_pct,
        outside.service_id is null and expected_items.item is null and (
            outside.item is null
            or {{ names_a_correction('outside.item') }}
            or outside.amount < 0 and catalogue.item is null
        ) as is_bare_amount
    from outside
    left join per_mile_elements
        on outside.end_office = per_mile_elements.end_office and outside.element = per_mile_elements.element
    left join {{ ref('int_end_offices') }} as offices on outside.end_office = offices.end_office
    left join catalogue on outside.item = catalogue.item
    left join expected_items on outside.account_id = expected_items.account_id and outside.item = expected_items.item
    left join taxes on outside.item = taxes.item
    where coalesce(outside.kind, '') not in ('tax', 'late_charge') and taxes.item is null
),

-- A per-mile line may leave its miles, or its share of a meet point, unsaid. They are ours if its amount shows that.
valued as (
    select
        * exclude (our_miles, billing_pct),
        {{ extended_amount('quantity', 'rate') }} as unit_extended,
        cast(miles * billing_pct * 0.01 as decimal(12, 6)) as shared_miles,
        case
            when miles is not null and (is_per_mile or element is not null)
                then case
                        when abs(unit_extended - amount) < 0.01 or miles = 0 and amount != 0 then 1
                        when abs(unit_extended * shared_miles - amount) < 0.01 then shared_miles
                        else miles
                    end
            when abs(unit_extended * our_miles - amount) < abs(unit_extended - amount) then our_miles
            else 1
        end as miles_charged
    from signed
),

placed as (
    select
        valued.* exclude (
            valued.period, valued.usage_from, valued.usage_thru, valued.unit_extended, valued.shared_miles,
            valued.is_bare_amount, valued.is_usage
        ),
        spans.stated_from,
        spans.stated_thru,
        spans.is_own_cycle,
        spans.is_covered,
        cast(valued.unit_extended * valued.miles_charged as decimal(38, 8)) as extended,
        {{ is_credit() }} as is_correction,
        -- These are set against the errors in dollars, since they do not say which minutes they correct.
        case
            when valued.is_usage
                then spans.spans_windows or not ({{ has_usage_detail() }})
                    or valued.quantity = 0 and valued.amount != 0 and (valued.amount < 0 or not spans.is_own_cycle)
            else valued.is_bare_amount
        end as is_offset,
        valued.is_usage and not is_offset as is_usage_line,
        case
            when valued.is_usage or is_offset then spans.period
            -- A circuit is billed in advance, so its dates may be those of the month after the invoice's.
            else coalesce(
                    valued.period,
                    spans.invoice_period,
                    case
                        when valued.usage_thru > valued.bill_date
                            then cast({{ period_of('valued.usage_from') }} - interval 1 month as date)
                    end,
                    {{ period_of('valued.usage_thru') }}
                )
        end as line_period,
        case when is_offset then coalesce(spans.first_period, spans.period) end as first_period,
        case when valued.is_usage or is_offset then spans.usage_from else line_period end as window_from,
        case when valued.is_usage or is_offset then spans.usage_thru else last_day(line_period) end as window_thru
    from valued
    inner join {{ ref('int_bill_spans') }} as spans
        on
            valued.account_id = spans.account_id
            and valued.invoice_number = spans.invoice_number
            and valued.period is not distinct from spans.stated_period
            and valued.usage_from is not distinct from spans.stated_from
            and valued.usage_thru is not distinct from spans.stated_thru
),

bills as (
    select
        * exclude (is_usage_line, line_period, window_from, window_thru),
        'billed' as bill_source,
        is_usage_line as is_usage,
        line_period as period,
        window_from as usage_from,
        window_thru as usage_thru
    from placed
    union all by name
    select
        * exclude (service_period, kind, line_number),
        'closed' as bill_source,
        kind = 'usage' as is_usage,
        period as usage_from,
        last_day(period) as usage_thru,
        false as is_offset,
        case when is_correction then amount else {{ extended_amount('quantity', 'rate') }} end as extended
    from closed
)

select
    * replace (
        coalesce(is_correction, false) as is_correction,
        coalesce(is_per_mile, false) as is_per_mile,
        coalesce(extended, amount) as extended
    ),
    -- Less than a cent is rounding, whichever way the system rounds.
    case when abs(amount - extended) >= 0.01 then amount - {{ round2('extended') }} else 0 end as miscalculated
from bills
