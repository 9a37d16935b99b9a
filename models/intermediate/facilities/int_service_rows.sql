with services as (
    select * from {{ ref('int_services_dated') }}
),

-- A row that starts the day after another ends is a change of price or quantity, and not a new service.
linked as (
    select
        *,
        coalesce(lag(ended_on) over same_service + 1 = started_on, false) as continues,
        greatest(quantity - case when continues then lag(quantity) over same_service else 0 end, 0) as added_units
    from services
    window same_service as (partition by service_id, account_id, item, cancelled order by started_on, input_row)
),

runs as (
    select
        *,
        arg_max(input_row, started_on) filter (where not continues) over (
            partition by service_id, account_id, item, cancelled order by started_on, input_row
        ) as run_id
    from linked
),

-- A term that a later row repeats is the same term. Another length is a renewal.
terms as (
    select
        *,
        min(started_on) over (partition by run_id, term_months) as term_from
    from runs
)

select
    * exclude (miles, v1, h1, v2, h2, term_from),
    cast(coalesce(ceil(miles), {{ vh_miles('v1', 'h1', 'v2', 'h2') }}) as integer) as miles,
    ', V&H (' || v1 || ', ' || h1 || ') to (' || v2 || ', ' || h2 || ')' as coordinates,
    min(started_on) over same_run as run_started_on,
    min(coalesce(ordered_on, started_on)) over same_run as run_ordered_on,
    case when bool_and(ended_on is not null) over same_run then max(ended_on) over same_run end as run_ended_on,
    arg_max({{ add_months('term_from', 'term_months') }} - 1, started_on) over same_run as term_ends_on,
    -- XO 6.2: a later termination at the same location is an additional one.
    least(
        added_units,
        cast(location is null or row_number() over (
            partition by account_id, item, location, started_on, cancelled order by added_units = 0, input_row
        ) = 1 as integer)
    ) as first_units
from terms
window same_run as (partition by run_id)
