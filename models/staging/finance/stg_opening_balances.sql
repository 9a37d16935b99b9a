{{ frozen_or_entered(
    source('ledger', 'opening_balances'), source('inputs', 'opening_balances'), 'invoice_number'
) }}
