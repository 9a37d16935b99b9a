with recursive payments as (
    select * from {{ ref('int_payments_entered') }}
),

reversals as (
    select
        *,
        row_number() over (partition by account_id order by received_on, payment_id) as turn
    from payments
    where kind in ('returned', 'refund') and closed_period is null and reverses is null
),

receipts as (
    select
        payments.payment_id,
        payments.account_id,
        payments.kind,
        payments.received_on,
        payments.invoice_number,
        payments.is_outside,
        payments.amount - coalesce(sum(earlier.amount), 0) as left_usd
    from payments
    left join payments as earlier on payments.payment_id = coalesce(earlier.undone_payment_id, earlier.reverses)
    where payments.kind in ('payment', 'advance', 'deposit', 'deposit_applied')
    group by
        payments.payment_id, payments.account_id, payments.kind, payments.received_on, payments.invoice_number,
        payments.is_outside, payments.amount
),

paid as (
    select
        reversals.payment_id,
        reversals.account_id,
        reversals.received_on,
        reversals.amount,
        {{ sum_usd('receipts.left_usd', "receipts.kind != 'deposit'") }} as paid_usd,
        max(receipts.received_on) filter (where receipts.kind != 'deposit') as last_paid_on,
        arg_max(receipts.payment_id, (receipts.left_usd, receipts.payment_id))
        filter (where receipts.kind = 'deposit') as deposit_id
    from reversals
    inner join receipts on reversals.account_id = receipts.account_id and reversals.received_on >= receipts.received_on
    where reversals.kind = 'refund' and reversals.invoice_number is null and not receipts.is_outside
    group by all
    having reversals.amount <= sum(receipts.left_usd) filter (where receipts.kind = 'deposit')
),

-- A refund is of the deposit, unless the account had overpaid by that much, that day or when it last paid.
from_deposit as (
    select
        paid.payment_id,
        paid.deposit_id
    from paid
    left join {{ ref('int_open_items') }} as items
        on paid.account_id = items.account_id and paid.received_on >= items.bill_date
    group by paid.payment_id, paid.deposit_id, paid.amount, paid.paid_usd
    having
        paid.amount > paid.paid_usd - least(
            {{ sum_usd('items.total_usd') }}, {{ sum_usd('items.total_usd', 'items.bill_date <= paid.last_paid_on') }}
        )
),

candidates as (
    select
        reversals.payment_id,
        reversals.account_id,
        reversals.turn,
        from_deposit.deposit_id,
        list(
            receipts.payment_id
            order by
                (receipts.kind = 'deposit') = (from_deposit.deposit_id is not null) desc,
                receipts.received_on desc,
                receipts.payment_id desc
        ) filter (where receipts.payment_id is not null) as receipt_ids
    from reversals
    left join from_deposit on reversals.payment_id = from_deposit.payment_id
    left join receipts
        on
            reversals.account_id = receipts.account_id
            and reversals.amount = receipts.left_usd
            and reversals.received_on >= receipts.received_on
            and receipts.kind != 'deposit_applied'
            and (reversals.invoice_number is null or receipts.kind != 'deposit')
            and (receipts.is_outside or not reversals.is_outside)
            and coalesce(reversals.invoice_number = receipts.invoice_number, true)
    group by reversals.payment_id, reversals.account_id, reversals.turn, from_deposit.deposit_id
),

-- In turn, so that no receipt is undone twice.
chosen as (
    select
        account_id,
        turn,
        payment_id,
        deposit_id,
        receipt_ids[1] as receipt_id,
        [receipt_ids[1]] as taken
    from candidates
    where turn = 1
    union all
    select
        candidates.account_id,
        candidates.turn,
        candidates.payment_id,
        candidates.deposit_id,
        list_filter(
            candidates.receipt_ids, lambda id: not list_contains(chosen.taken, id)  -- noqa: RF02
        )[1] as next_receipt_id,
        list_append(chosen.taken, next_receipt_id) as taken
    from chosen
    inner join candidates on chosen.account_id = candidates.account_id and chosen.turn + 1 = candidates.turn
)

select
    payment_id,
    coalesce(receipt_id, deposit_id) as undone_payment_id
from chosen
