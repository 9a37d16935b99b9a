{{ frozen_or_entered(source('ledger', 'payments'), source('finance_inputs', 'payments'), 'payment_id') }}
