{{ frozen_or_entered(source('ledger', 'disputes'), source('finance_inputs', 'disputes'), 'dispute_id') }}
