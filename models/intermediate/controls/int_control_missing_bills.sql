select
    'missing_bills' as rule,
    {{ finding_key(['usage_from']) }} as finding_key,
    'high' as severity,
    {{ period_of('usage_thru') }} as period,
    concat(
        'No account has a bill for ', {{ day_range('usage_from', 'usage_thru') }},
        ', though there are bills before and after. Those days are not judged. Add the missing file to billed/.'
    ) as message
from {{ ref('int_missing_cycles') }}
