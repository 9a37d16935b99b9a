with lines as not materialized (
    select * from {{ ref('stg_billed_lines') }}
),

accounts as (
    select * from {{ ref('int_accounts') }}
),

tariffs_in_use as (
    select tariff_id from accounts
    union distinct
    select tariff_id from {{ ref('stg_end_offices') }}
),

rates as (
    select distinct
        tariff_id,
        element,
        jurisdiction,
        unit,
        rate,
        {{ name_key('element') }} as element_key
    from {{ ref('stg_rates') }}
    where tariff_id in (select tariffs_in_use.tariff_id from tariffs_in_use)
),

printed as (
    select distinct
        account_id,
        element,
        jurisdiction,
        rate
    from lines
    where element is not null
),

-- One name may have several units, as `query` has. The line's own tariff, jurisdiction and rate then choose.
matched as (
    select
        printed.*,
        rates.element as tariff_element,
        rates.unit as tariff_unit
    from printed
    inner join rates on {{ name_key('printed.element') }} = rates.element_key
    left join accounts on printed.account_id = accounts.account_id
    qualify
        row_number() over (
            partition by printed.account_id, printed.element, printed.jurisdiction, printed.rate
            order by
                rates.tariff_id is distinct from accounts.tariff_id,
                rates.element != printed.element,
                rates.rate is distinct from abs(printed.rate),
                rates.jurisdiction is distinct from printed.jurisdiction,
                list_position(['minute', 'minute_mile', 'toll_free_query'], rates.unit),
                rates.unit,
                rates.element
        ) = 1
)

select
    lines.line_id,
    lines.invoice_number,
    lines.account_id,
    lines.period,
    lines.usage_from,
    lines.usage_thru,
    lines.end_office,
    lines.direction,
    lines.jurisdiction,
    lines.traffic,
    lines.route,
    coalesce(matched.tariff_element, lines.element) as element,
    lines.element_name,
    coalesce(lines.unit, matched.tariff_unit, 'minute') as unit,
    lines.quantity,
    lines.rate,
    lines.miles,
    lines.amount,
    lines.piu,
    lines.pvu,
    lines.bill_date,
    lines.item,
    lines.service_id,
    lines.kind,
    lines.is_usage,
    lines.is_lump_sum,
    lines.input_file,
    lines.input_row
from lines
left join matched
    on
        lines.account_id = matched.account_id
        and lines.element = matched.element
        and lines.jurisdiction is not distinct from matched.jurisdiction
        and lines.rate is not distinct from matched.rate
