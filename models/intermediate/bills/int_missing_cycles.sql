with cycles as (
    select distinct
        usage_from,
        usage_thru
    from {{ ref('int_bill_cycles') }}
),

gaps as (
    select
        max(usage_thru) over (order by usage_from, usage_thru rows between unbounded preceding and 1 preceding) + 1
            as usage_from,
        cycles.usage_from - 1 as usage_thru
    from cycles
)

select * from gaps
where usage_thru - usage_from >= 27
