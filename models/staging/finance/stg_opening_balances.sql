{{ frozen_or_entered(
    source('ledger', 'opening_balances'), source('finance_inputs', 'opening_balances'), 'invoice_number'
) }}
