with closes as (
    select
        min(period) as first_period,
        max(period) as last_period
    from {{ ref('stg_closes') }}
),

starts as (
    select
        settings.as_of,
        closes.last_period as last_closed_period,
        coalesce(closes.first_period, settings.first_period, closing.period) as first_period,
        coalesce(closing.bill_date, settings.as_of) as bill_date
    from {{ ref('stg_settings') }} as settings
    cross join closes
    cross join {{ ref('stg_closing') }} as closing
)

-- A draft is made as though it were closed on the as-of date. Nothing after the cutoff is known to it.
select
    *,
    coalesce({{ add_months('last_closed_period', 1) }}, first_period) as first_open_period,
    least(bill_date, as_of) as cutoff
from starts
