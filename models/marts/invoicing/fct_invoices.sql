with invoices as (
    select
        *,
        'closed' as status
    from {{ ref('stg_closed_invoices') }}
    union all by name
    select
        *,
        'draft' as status
    from {{ ref('int_draft_invoices') }}
)

select
    account_id,
    period,
    status,
    invoice_number,
    bill_date,
    due_date,
    {% for amount in [
        'total', 'previous_balance', 'payments', 'written_off', 'adjustments', 'late_charges', 'current_charges',
        'amount_due', 'deposit_held'
    ] %}
        cast({{ amount }}_usd as decimal(18, 2)) as {{ amount }}_usd,
    {% endfor %}
    bill_to_name,
    bill_to_address,
    carriers,
    account_kind,
    tariff_id,
    tariff_name,
    company_name,
    remittance_address,
    cast(late_charge_pct as decimal(5, 2)) as late_charge_pct,
    late_charge_repeats,
    dispute_by,
    invoice_sequence
from invoices
order by account_id, period
