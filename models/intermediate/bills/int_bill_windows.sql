with own as (
    select * from {{ ref('int_bill_cycles') }}
),

-- A month with bills for circuits alone is a month whose usage went unbilled.
billed_cycles as (
    select
        usage_from,
        usage_thru,
        bool_or(is_dated) as is_dated,
        count(*) as accounts
    from own
    where usage_thru - usage_from >= 27
    group by usage_from, usage_thru
    union all
    select distinct
        period as usage_from,
        last_day(period) as usage_thru,
        false as is_dated,
        0 as accounts
    from {{ ref('int_billed_lines') }}
    where
        not is_usage and amount > 0 and period is not null and coalesce(kind, '') not in ('tax', 'late_charge')
        and (service_id is not null or not {{ names_a_correction('item') }})
        and not coalesce((select bool_or(own.is_dated) from own), false)
),

-- An account with no bill in the others' window was not billed for it. One with a cycle of its own keeps to that.
unbilled_cycles as (
    select
        accounts.account_id,
        cycles.*
    from {{ ref('int_accounts') }} as accounts
    cross join billed_cycles as cycles
    left join own on accounts.account_id = own.account_id
    group by all
    having
        sum({{ days_in_common('cycles', 'own') }}) = 0
        and coalesce(
            bool_or(day(cycles.usage_thru + 1) = day(own.usage_thru + 1) or cycles.usage_from = own.usage_thru + 1),
            true
        )
),

borrowed as (
    select cycles.* exclude (cycles.accounts)
    from unbilled_cycles as cycles
    anti join unbilled_cycles as commoner
        on
            cycles.account_id = commoner.account_id
            and cycles.usage_from <= commoner.usage_thru
            and cycles.usage_thru >= commoner.usage_from
            and (commoner.accounts, commoner.usage_thru, commoner.usage_from)
            > (cycles.accounts, cycles.usage_thru, cycles.usage_from)
),

billed_or_borrowed as (
    select * from own
    union all by name
    select * from borrowed
),

between_windows as (
    select
        account_id,
        lag(usage_thru) over (partition by account_id order by usage_thru) + 1 as usage_from,
        billed_or_borrowed.usage_from - 1 as usage_thru,
        true as is_dated
    from billed_or_borrowed
),

-- Where nobody has a bill, a file is missing and nothing is judged.
windows as (
    select * from billed_or_borrowed
    union all by name
    select gaps.*
    from between_windows as gaps
    anti join {{ ref('int_missing_cycles') }} as missing
        on gaps.usage_from <= missing.usage_thru and gaps.usage_thru >= missing.usage_from
    where gaps.usage_from <= gaps.usage_thru
),

call_days as (
    select distinct usage_date from {{ ref('int_daily_usage') }}
),

call_months as (
    select
        {{ period_of('usage_date') }} as period,
        count(*) as days
    from call_days
    group by all
),

-- Beside a month with calls on most days, a month with none at all is a file that was not loaded.
unloaded_months as (
    select cast(unnest([period - interval 1 month, period + interval 1 month]) as date) as period
    from call_months
    where days > 15
    except
    select period from call_months
)

select
    windows.*,
    {{ period_of('windows.usage_thru') }} as period,
    windows.invoice_numbers is not null as has_bill,
    windows.usage_from = {{ period_of('windows.usage_thru') }} and windows.usage_thru = last_day(windows.usage_thru)
        as is_calendar_month,
    coalesce(next_call.usage_date <= windows.usage_thru, false) as has_calls,
    has_calls and windows.is_dated and (
        windows.usage_from < (select min(call_days.usage_date) from call_days)
        or windows.usage_thru > (select max(call_days.usage_date) from call_days)
        or {{ period_of('windows.usage_from') }} in (select unloaded_months.period from unloaded_months)
        or {{ period_of('windows.usage_thru') }} in (select unloaded_months.period from unloaded_months)
    ) as is_beyond_calls
from windows
asof left join call_days as next_call on windows.usage_from <= next_call.usage_date
