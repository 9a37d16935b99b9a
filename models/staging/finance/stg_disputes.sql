{{ frozen_or_entered(source('ledger', 'disputes'), source('inputs', 'disputes'), 'dispute_id') }}
