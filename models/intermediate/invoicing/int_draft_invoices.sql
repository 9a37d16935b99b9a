with totals as (
    select
        account_id,
        period,
        {{ sum_usd('amount_usd') }} as total_usd,
        {{ sum_usd('amount_usd', "kind = 'adjustment' or charge_type = 'dispute_credit'") }} as adjustments_usd,
        {{ sum_usd('amount_usd', "kind = 'late_charge'") }} as late_charges_usd
    from {{ ref('int_invoice_lines') }}
    where invoice_number is null
    group by account_id, period
),

-- All that an account has paid, less what its closed invoices have already shown.
movements as (
    select
        account_id,
        total_usd - payments_usd - written_off_usd as balance_usd,
        -payments_usd as payments_usd,
        -written_off_usd as written_off_usd
    from {{ ref('stg_closed_invoices') }}
    union all by name
    select
        account_id,
        total_usd as balance_usd
    from {{ ref('int_open_items') }}
    where is_opening_balance
    union all by name
    select
        account_id,
        case when kind != 'write_off' then receivable_usd end as payments_usd,
        case when kind = 'write_off' then receivable_usd end as written_off_usd,
        deposit_usd
    from {{ ref('int_payments_applied') }}
),

standing as (
    select
        account_id,
        sum(balance_usd) as balance_usd,
        sum(payments_usd) as payments_usd,
        sum(written_off_usd) as written_off_usd,
        sum(deposit_usd) as deposit_usd
    from movements
    group by account_id
),

-- The account's first draft shows what is new; each later one starts from the draft before it.
faces as (
    select
        totals.*,
        row_number() over in_order = 1 as is_first,
        case when is_first then coalesce(standing.payments_usd, 0) else 0 end as new_payments_usd,
        case when is_first then coalesce(standing.written_off_usd, 0) else 0 end as new_written_off_usd,
        coalesce(standing.deposit_usd, 0) as deposit_held_usd,
        coalesce(standing.balance_usd, 0) - coalesce(standing.payments_usd, 0) - coalesce(standing.written_off_usd, 0)
        + sum(totals.total_usd) over in_order as amount_due_usd
    from totals
    left join standing on totals.account_id = standing.account_id
    window in_order as (partition by totals.account_id order by totals.period)
),

issued as (
    select max(invoice_sequence) as last_sequence from {{ ref('stg_closed_invoices') }}
),

-- Only the period being closed has numbers and dates.
numbered as (
    select
        faces.*,
        closing.bill_date,
        case
            when closing.period is not null
                then
                    coalesce(issued.last_sequence, settings.first_invoice_number - 1)
                    + row_number() over (partition by faces.period order by faces.account_id)
        end as invoice_sequence,
        settings.invoice_prefix,
        settings.company as company_name,
        settings.remittance_address,
        settings.late_charge_max_pct
    from faces
    cross join issued
    cross join {{ ref('stg_settings') }} as settings
    left join {{ ref('stg_closing') }} as closing on faces.period = closing.period
)

select
    numbered.account_id,
    numbered.period,
    numbered.invoice_prefix || format('{:06d}', numbered.invoice_sequence) as invoice_number,
    numbered.invoice_sequence,
    numbered.bill_date,
    numbered.bill_date + accounts.payment_days as due_date,
    numbered.total_usd,
    numbered.amount_due_usd - numbered.total_usd + numbered.new_payments_usd + numbered.new_written_off_usd
        as previous_balance_usd,
    numbered.new_payments_usd as payments_usd,
    numbered.new_written_off_usd as written_off_usd,
    numbered.adjustments_usd,
    numbered.late_charges_usd,
    numbered.total_usd - numbered.adjustments_usd - numbered.late_charges_usd as current_charges_usd,
    numbered.amount_due_usd,
    numbered.deposit_held_usd,
    coalesce(accounts.bill_to_name, numbered.account_id) as bill_to_name,
    accounts.bill_to_address,
    accounts.carriers,
    accounts.account_kind,
    accounts.tariff_id,
    accounts.tariff_name,
    numbered.company_name,
    numbered.remittance_address,
    case
        when numbered.late_charge_max_pct < accounts.late_charge_pct then numbered.late_charge_max_pct
        else accounts.late_charge_pct
    end as late_charge_pct,
    accounts.late_charge_repeats,
    numbered.bill_date + accounts.dispute_days as dispute_by
from numbered
left join {{ ref('int_billed_accounts') }} as accounts on numbered.account_id = accounts.account_id
