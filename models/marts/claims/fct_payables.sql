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
        sum(paid_usd) as paid_usd,
        {{ sum_usd('-paid_usd', "kind = 'refund'") }} as refunded_usd
    from {{ ref('int_outside_payments') }}
    group by account_id, applied_to
),

disputed as (
    select
        account_id,
        invoice_number,
        {{ sum_usd('amount_usd', "status = 'open'") }} as disputed_usd,
        {{ sum_usd('amount_usd - credited_usd', "status != 'open'") }} as denied_usd
    from {{ ref('int_disputes') }}
    where is_outside
    group by account_id, invoice_number
),

settled as (
    select
        errors.account_id,
        errors.invoice_number,
        sum(shares.entered_usd) as entered_usd,
        sum(shares.given_up_usd) as given_up_usd
    from {{ ref('int_claim_shares') }} as shares
    inner join {{ ref('int_claimable_errors') }} as errors on shares.error_id = errors.error_id
    where errors.effect = 'overbilled'
    group by errors.account_id, errors.invoice_number
),

-- Underbilling is shown, and never netted against what is withheld.
split as (
    select
        invoices.*,
        coalesce(paid.paid_usd, 0) as received_usd,
        least(coalesce(settled.entered_usd, 0), greatest(invoices.total_usd, 0)) as recovered_usd,
        -- A dispute and a claim on one invoice are taken to be about the same dollars.
        greatest(settled.given_up_usd, disputed.denied_usd, 0) as lost_usd,
        greatest(least(coalesce(judged.overbilled_usd, 0) - lost_usd, invoices.total_usd) - recovered_usd, 0)
            as contested_usd,
        invoices.total_usd - recovered_usd - contested_usd as approved_usd,
        greatest(received_usd - approved_usd, 0) as excess_usd,
        -- What a claim recovered from a paid invoice came back as a refund, whether or not one is entered.
        least(excess_usd, greatest(recovered_usd - coalesce(paid.refunded_usd, 0), 0)) as paid_back_usd,
        least(contested_usd, excess_usd - paid_back_usd) as overpaid_usd,
        least(coalesce(judged.unverified_usd, 0), greatest(approved_usd, 0)) as not_verified_usd,
        coalesce(judged.underbilled_usd, 0) as too_little_usd,
        coalesce(disputed.disputed_usd, 0) as in_dispute_usd
    from {{ ref('int_outside_invoices') }} as invoices
    left join judged on invoices.account_id = judged.account_id and invoices.invoice_number = judged.invoice_number
    left join paid on invoices.account_id = paid.account_id and invoices.invoice_number = paid.invoice_number
    left join settled on invoices.account_id = settled.account_id and invoices.invoice_number = settled.invoice_number
    left join disputed
        on invoices.account_id = disputed.account_id and invoices.invoice_number = disputed.invoice_number
    where not invoices.is_in_ledger
)

select
    invoice_number,
    account_id,
    total_usd as billed_usd,
    {{ round2('contested_usd - overpaid_usd') }} as withheld_usd,
    {{ round2('approved_usd') }} as approved_usd,
    {{ round2('not_verified_usd') }} as unverified_usd,
    pay_by,
    dispute_by,
    period,
    bill_date,
    {{ round2('too_little_usd') }} as underbilled_usd,
    {{ round2('received_usd') }} as paid_usd,
    {{ round2('approved_usd - received_usd + paid_back_usd + overpaid_usd') }} as to_pay_usd,
    {{ round2('in_dispute_usd') }} as disputed_usd,
    {{ round2('overpaid_usd') }} as overpaid_usd,
    {{ round2('recovered_usd') }} as recovered_usd
from split
order by account_id, bill_date, invoice_number
