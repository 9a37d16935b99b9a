with judged as (
    select
        account_id,
        invoice_number,
        {{ sum_usd('amount_usd', "effect = 'overbilled'") }} as overbilled_usd,
        {{ sum_usd('-amount_usd', "effect = 'underbilled'") }} as underbilled_usd,
        {{ sum_usd('amount_usd', "effect = 'unverified' and amount_usd > 0") }} as unverified_usd
    from {{ ref('int_variances') }}
    where bill_source = 'billed'
    group by account_id, invoice_number
),

paid as (
    select
        account_id,
        applied_to as invoice_number,
        sum(paid_usd) as paid_usd
    from {{ ref('int_outside_payments') }}
    group by account_id, applied_to
),

disputed as (
    select
        account_id,
        invoice_number,
        sum(amount_usd) as disputed_usd
    from {{ ref('int_disputes') }}
    where is_outside and status = 'open'
    group by account_id, invoice_number
),

-- Underbilling is shown, and never netted against what is withheld.
split as (
    select
        invoices.*,
        least(coalesce(judged.overbilled_usd, 0), greatest(invoices.total_usd, 0)) as withheld_usd,
        invoices.total_usd - withheld_usd as approved_usd,
        least(coalesce(judged.unverified_usd, 0), greatest(approved_usd, 0)) as not_verified_usd,
        coalesce(judged.underbilled_usd, 0) as too_little_usd,
        coalesce(paid.paid_usd, 0) as received_usd,
        coalesce(disputed.disputed_usd, 0) as in_dispute_usd
    from {{ ref('int_outside_invoices') }} as invoices
    left join judged on invoices.account_id = judged.account_id and invoices.invoice_number = judged.invoice_number
    left join paid on invoices.account_id = paid.account_id and invoices.invoice_number = paid.invoice_number
    left join disputed
        on invoices.account_id = disputed.account_id and invoices.invoice_number = disputed.invoice_number
    where not invoices.is_in_ledger
)

select
    invoice_number,
    account_id,
    total_usd as billed_usd,
    {{ round2('withheld_usd') }} as withheld_usd,
    {{ round2('approved_usd') }} as approved_usd,
    {{ round2('not_verified_usd') }} as unverified_usd,
    pay_by,
    dispute_by,
    period,
    bill_date,
    {{ round2('too_little_usd') }} as underbilled_usd,
    {{ round2('received_usd') }} as paid_usd,
    {{ round2('approved_usd - received_usd') }} as to_pay_usd,
    {{ round2('in_dispute_usd') }} as disputed_usd
from split
order by account_id, bill_date, invoice_number
