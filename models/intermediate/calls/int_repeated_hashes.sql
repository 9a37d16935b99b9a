-- Each branch reads only its own columns, and skips a data file that has no legs. A shared CTE would do neither.
with hashed as (
    select {{ duplicate_hash('duration_ms') }} as repeated_hash from {{ ref('stg_calls') }}
    {% for side, other in [('in', 'out'), ('out', 'in')] %}
        union all
        select {{ leg_hash(side) }} as repeated_hash
        from {{ ref('stg_calls') }}
        where
            {{ side }}_leg is not null
            and (
                {{ is_listed(side ~ '_trunk') }} or not {{ is_listed(other ~ '_trunk') }}
                or {{ is_uuid(side ~ '_leg') }}
            )
    {% endfor %}
)

{{ repeated_hashes('hashed', 'repeated_hash') }}
