{# The factor reports that each account and period of `periods` may draw on.

   An open period has today's reports. A closed one has those of its close, and today's whose effective_from
   reaches back (X5 3.2.D, XO 2.3.4.D and E.3, Peerless 2.3.3(C)); on a tie, take `is_frozen` last.
   Any other PIU may only release a hold: it has a `known_from`, and the earliest of those counts. #}
{% macro factor_reports_for(periods, accounts, entered, frozen, closes) -%}
    {%- set report = 'tariff_id, account_id, factor, percent, received_on, direction, traffic, effective_from' -%}
    select
        asked.account_id,
        asked.period,
        reports.* exclude (account_id, for_period),
        reports.account_id is not null as names_account
    from {{ periods }} as asked
    inner join {{ accounts }} as owners on asked.account_id = owners.account_id
    -- The account's own reports and the company's, joined on equalities alone.
    cross join (values (true), (false)) as whose (is_own)
    left join {{ closes }} as closed on asked.period = closed.period
    inner join (
        select
            * exclude (closed_period),
            closed_period as for_period,
            true as is_frozen,
            cast(null as date) as known_from
        from {{ frozen }} as kept
        -- A row that was edited to reach back gives way to its new form.
        where not exists (
            select 1 from {{ entered }} as today
            where
                {% for column in ['tariff_id', 'account_id', 'factor', 'direction', 'traffic', 'received_on'] %}
                    today.{{ column }} is not distinct from kept.{{ column }} {{ 'and' if not loop.last }}
    {% endfor %}
            having
                bool_or(today.effective_from <= last_day(kept.closed_period))
                and not bool_or(today.effective_from is not distinct from kept.effective_from)
        )
        union all by name
        select
            *,
            date '9999-12-01' as for_period,
            false as is_frozen
        from {{ entered }}
        union all by name
        select
            today.*,
            months.period as for_period,
            false as is_frozen,
            case when not coalesce(today.effective_from <= last_day(months.period), false) then date '9999-12-01' end
                as known_from
        from {{ entered }} as today
        cross join {{ closes }} as months
        where today.effective_from <= last_day(months.period) or today.factor = 'piu'
        union all by name
        select
            later.* exclude (closed_period),
            months.period as for_period,
            true as is_frozen,
            later.closed_period as known_from
        from (
            select * from {{ frozen }}
            where factor = 'piu'
            qualify row_number() over (partition by {{ report }} order by closed_period, input_row) = 1
        ) as later
        inner join {{ closes }} as months on later.closed_period > months.period
    ) as reports
        on
            owners.tariff_id = reports.tariff_id
            and coalesce(closed.period, date '9999-12-01') = reports.for_period
            and coalesce(reports.account_id, '') = case when whose.is_own then asked.account_id else '' end
{%- endmacro %}
