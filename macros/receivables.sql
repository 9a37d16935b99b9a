{# A frozen row stands whether or not it is still in the input. `closed_period` is null for the others. #}
{% macro frozen_or_entered(frozen, entered, key) -%}
    select * from {{ frozen }}
    union all by name
    select entered.* from {{ entered }} as entered
    anti join {{ frozen }} as frozen on entered.{{ key }} = frozen.{{ key }}
{%- endmacro %}

{% macro add_months(day, months) -%}
    cast({{ day }} + to_months({{ months }}) as date)
{%- endmacro %}

{% macro sum_usd(amount, condition='true') -%}
    cast(coalesce(sum({{ amount }}) filter (where {{ condition }}), 0) as decimal(18, 2))
{%- endmacro %}

{# What is unpaid of each invoice at the end of each day asked for.
     days      account_id, day
     invoices  account_id, invoice_number, bill_date, period, owed_from, owed_usd
     credits   account_id, invoice_number (or null), counts_from, credit_usd
   A credit goes to the invoice that it names, and the rest to the oldest. What is over stays on the newest. #}
{% macro unpaid_amounts(days, invoices, credits) -%}
    with received as (
        select
            asked.account_id,
            asked.day,
            given.invoice_number,
            sum(given.credit_usd) as credit_usd
        from {{ days }} as asked
        inner join {{ credits }} as given on asked.account_id = given.account_id and asked.day >= given.counts_from
        group by all
    ),

    received_in_all as (
        select
            account_id,
            day,
            sum(credit_usd) as credit_usd
        from received
        group by all
    ),

    after_named as (
        select
            asked.day,
            owed.*,
            greatest(owed.owed_usd - greatest(coalesce(received.credit_usd, 0), 0), 0) as left_usd,
            coalesce(received_in_all.credit_usd, 0) as account_credit_usd
        from {{ days }} as asked
        inner join {{ invoices }} as owed on asked.account_id = owed.account_id and asked.day >= owed.owed_from
        left join received
            on
                asked.account_id = received.account_id
                and asked.day = received.day
                and owed.invoice_number = received.invoice_number
        left join received_in_all on asked.account_id = received_in_all.account_id and asked.day = received_in_all.day
    ),

    -- The oldest are paid first, so the account's balance lies on the newest.
    with_balance as (
        select
            *,
            sum(owed_usd) over (partition by account_id, day) - account_credit_usd as balance_usd,
            sum(left_usd) over (partition by account_id, day) as all_left_usd,
            sum(left_usd) over newest_first - left_usd as newer_left_usd,
            row_number() over newest_first = 1 as is_newest
        from after_named
        window newest_first as (partition by account_id, day order by bill_date desc, period desc, invoice_number desc)
    )

    select
        account_id,
        day,
        invoice_number,
        cast(
            least(left_usd, greatest(balance_usd - newer_left_usd, 0))
            + case when is_newest then least(balance_usd, 0) + greatest(balance_usd - all_left_usd, 0) else 0 end
            as decimal(18, 2)
        ) as unpaid_usd
    from with_balance
{%- endmacro %}
