{{ frozen_or_entered(source('ledger', 'payments'), source('inputs', 'payments'), 'payment_id') }}
