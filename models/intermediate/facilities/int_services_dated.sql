with categories as (
    select
        tariff_id,
        item,
        arg_min(category, precedence) as category
    from {{ ref('int_items') }}
    group by tariff_id, item
),

services as (
    select
        services.*,
        accounts.tariff_id,
        rules.notice_section,
        rules.postponement_section,
        -- Xchange 4.4 note 1, Peerless 3.1.1(C)(1): a customer can put off its bill only so late and so far.
        case
            when services.cancelled then null
            when services.postponed_from - services.postponed_on <= rules.late_postponement_days
                then services.postponed_from
            else services.postponed_from + rules.most_postponed_days
        end as latest_start,
        -- XO 2.1.2.1, Peerless 2.6.5, Xchange 2.1.3.1.
        services.notice_on + rules.notice_days as earliest_end
    from {{ ref('stg_services') }} as services
    inner join {{ ref('int_accounts') }} as accounts on services.account_id = accounts.account_id
    inner join categories on accounts.tariff_id = categories.tariff_id and services.item = categories.item
    inner join {{ ref('int_facility_rules') }} as rules
        on categories.tariff_id = rules.tariff_id and categories.category = rules.category
),

-- Neither date may reach into another row of the same service.
started as (
    select
        *,
        greatest(least(started_on, latest_start), lag(ended_on) over same_service + 1) as billed_from
    from services
    window same_service as (partition by service_id, cancelled order by started_on, input_row)
),

ended as (
    select
        *,
        case
            when ended_on is not null
                then least(greatest(ended_on, earliest_end), lead(billed_from) over same_service - 1)
        end as billed_to
    from started
    window same_service as (partition by service_id, cancelled order by started_on, input_row)
)

select
    * exclude (latest_start, earliest_end, billed_from, billed_to, notice_section, postponement_section)
    replace (billed_from as started_on, billed_to as ended_on),
    concat(
        case
            when billed_from < started_on then concat(
                    ' The customer put off the start from ', {{ day_name('postponed_from') }},
                    ', so billing begins on ', {{ day_name('billed_from') }},
                    ' (section ' || postponement_section || ')', '.'
                )
        end,
        case
            when billed_to > ended_on then concat(
                    ' Notice came on ', {{ day_name('notice_on') }}, ', so billing runs to ',
                    {{ day_name('billed_to') }}, ' (section ' || notice_section || ')', '.'
                )
        end
    ) as dates_text
from ended
