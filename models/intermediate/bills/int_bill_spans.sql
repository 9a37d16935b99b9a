with spans as (
    select distinct
        account_id,
        invoice_number,
        period as stated_period,
        usage_from as stated_from,
        usage_thru as stated_thru,
        coalesce(usage_from, period) as usage_from,
        coalesce(usage_thru, last_day(period)) as usage_thru
    from {{ ref('int_billed_lines') }}
),

-- Lines join the window that they lie in, else their own bill's, else the one that their period names.
fits as (
    select
        spans.*,
        windows as bill_window,  -- noqa: RF02
        {{ days_in_common('spans', 'windows') }} as shared_days,
        coalesce(list_contains(windows.invoice_numbers, spans.invoice_number), false) as is_own_cycle,
        case
            when
                spans.stated_thru is not null
                and shared_days >= spans.usage_thru - spans.usage_from
                and shared_days * 2 > spans.usage_thru - spans.usage_from + 1
                then 1
            when is_own_cycle and spans.stated_from >= windows.stated_from and spans.stated_thru <= windows.usage_thru
                then 2
            when spans.stated_period = windows.period then 3
        end as fit
    from spans
    left join {{ ref('int_bill_windows') }} as windows on spans.account_id = windows.account_id
),

placed as (
    select
        account_id,
        invoice_number,
        stated_period,
        stated_from,
        stated_thru,
        usage_from,
        usage_thru,
        first(bill_window order by fit asc, bill_window.has_bill desc, shared_days desc, bill_window.usage_thru desc)
        filter (where fit is not null) as joined,
        coalesce(first(is_own_cycle order by fit asc, is_own_cycle desc) filter (where fit is not null), false)
            as is_own_cycle,
        min(bill_window.period) filter (where shared_days > 0 and stated_thru is not null) as first_period_touched,
        max(bill_window.period) filter (where shared_days > 0 and stated_thru is not null) as last_period_touched,
        sum(shared_days) as days_in_windows,
        max(bill_window.period) filter (where list_contains(bill_window.invoice_numbers, invoice_number))
            as invoice_period
    from fits
    group by all
)

select
    account_id,
    invoice_number,
    stated_period,
    stated_from,
    stated_thru,
    coalesce(joined.usage_from, placed.usage_from) as usage_from,
    coalesce(joined.usage_thru, placed.usage_thru) as usage_thru,
    coalesce(joined.period, last_period_touched, stated_period, {{ period_of('stated_thru') }}) as period,
    joined is null and first_period_touched is not null as spans_windows,
    case when spans_windows then first_period_touched end as first_period,
    joined is not null or spans_windows and days_in_windows > placed.usage_thru - placed.usage_from as is_covered,
    is_own_cycle,
    invoice_period
from placed
