-- A span that is mostly reversals corrects another bill.
with spans as (
    select
        account_id,
        invoice_number,
        usage_thru is not null as is_dated,
        coalesce(usage_from, period) as usage_from,
        coalesce(usage_thru, last_day(period)) as usage_thru,
        sum(greatest(amount, 0)) as charges_usd,
        count(*) filter (where {{ is_credit() }}) as credits,
        min(bill_date) as bill_date
    from {{ ref('int_billed_lines') }}
    where {{ has_usage_detail() }}
    group by all
    having count(*) > credits * case when is_dated then 2 else 1 end
),

-- An invoice's own cycle is its last month. A change of rate may split that into several spans.
dated as (
    select
        *,
        max(usage_thru) over (partition by account_id, invoice_number) as last_thru,
        cast(last_thru + 1 - interval 1 month as date) as month_before,
        usage_thru >= month_before and usage_from >= month_before - 3
        or usage_thru = last_thru and last_thru - usage_from < 45 as is_in_last_month
    from spans
    where is_dated
),

own_cycles as (
    select
        account_id,
        invoice_number,
        is_dated,
        coalesce(
            min(usage_from) filter (where is_in_last_month), max(usage_from) filter (where usage_thru = last_thru)
        ) as usage_from,
        last_thru as usage_thru,
        coalesce(sum(charges_usd) filter (where is_in_last_month), max(charges_usd)) as charges_usd,
        min(bill_date) as bill_date
    from dated
    group by account_id, invoice_number, is_dated, last_thru
),

-- One invoice may also catch up on whole cycles, if they are about the size of its own.
claimed_cycles as (
    select * from own_cycles
    union all by name
    select dated.*
    from dated
    inner join own_cycles using (account_id, invoice_number)
    where
        dated.usage_thru < own_cycles.usage_from
        and dated.usage_thru - dated.usage_from >= 27
        and dated.credits = 0
        and dated.charges_usd * 2 > own_cycles.charges_usd
    union all by name
    select * from spans
    where not is_dated
),

candidates as (
    select
        account_id,
        usage_from,
        usage_thru,
        is_dated,
        usage_thru - usage_from + 1 as days,
        list(distinct invoice_number) as invoice_numbers,
        row_number() over (
            partition by account_id
            order by not is_dated, days > 45, min(bill_date), days < 28, -max(charges_usd), usage_thru, usage_from
        ) as precedence
    from claimed_cycles
    group by account_id, usage_from, usage_thru, is_dated
),

-- An invoice of late days or corrections repeats the days of a better candidate.
kept as (
    select candidates.*
    from candidates
    left join candidates as better
        on candidates.account_id = better.account_id and candidates.precedence > better.precedence
    group by all
    having
        sum({{ days_in_common('candidates', 'better') }})
        <= case when candidates.is_dated and candidates.days <= 45 then candidates.days // 2 else 3 end
        and (
            candidates.is_dated
            or not coalesce(bool_or(last_day(better.usage_thru) = candidates.usage_thru), false)
        )
),

-- A day that two bills both name belongs to the earlier.
trimmed as (
    select
        account_id,
        greatest(usage_from, lag(usage_thru) over (partition by account_id order by usage_thru, precedence) + 1)
            as usage_from,
        usage_thru,
        kept.usage_from as stated_from,
        is_dated,
        invoice_numbers
    from kept
)

select * from trimmed
where usage_from <= usage_thru
