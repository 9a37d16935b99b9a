models:
  - name: int_feed_calendar
    description: Each end office's days from its first record on, with the records of each and the start of each gap.
    config: {materialized: ephemeral}
  - name: int_usage_findings
    description: The findings of every control on usage, factors, rates and the federal limits.
  - name: int_minute_worth
    description: What a priced minute earns on average, by account, end office, tariff and in all. For estimates only.
  - name: int_factor_stakes
    description: >
      Each account's month, direction and traffic: the factors that it needs, the PIU measured on its calls, and what
      one more point of PIU or PVU would take off its bill.
  - name: int_reports_applied
    description: The factor reports that bear on a bill, each with what is at stake there.
    config: {materialized: ephemeral}
  - name: int_rates_over_limit
    description: Each usage line whose rate, or a group of its elements, is above a federal limit.
    config: {materialized: ephemeral}
  - name: int_control_held_usage
    description: Usage that is held, by what would release it, with its age.
    config: {materialized: ephemeral}
  - name: int_control_rejected_records
    description: Records that could not be read, by month and reason.
    config: {materialized: ephemeral}
  - name: int_control_conflicting_duplicates
    description: Copies of a call that disagree in duration, carrier or route.
    config: {materialized: ephemeral}
  - name: int_control_overlapping_sources
    description: An end office, direction and day that arrive from two sources.
    config: {materialized: ephemeral}
  - name: int_control_missing_days
    description: Days with no records at an end office that usually has some.
    config: {materialized: ephemeral}
  - name: int_control_usage_swing
    description: An account's month that is far from its trailing months.
    config: {materialized: ephemeral}
  - name: int_control_long_calls
    description: Billed calls that are too long to be believed.
    config: {materialized: ephemeral}
  - name: int_control_unknown_trunks
    description: Trunks that carry minutes and belong to no carrier.
    config: {materialized: ephemeral}
  - name: int_control_untimed_seconds
    description: A source timed from the answer, where the tariff times from seizure.
    config: {materialized: ephemeral}
  - name: int_control_piu_mismatch
    description: A reported PIU that is far from the one measured on the account's calls.
    config: {materialized: ephemeral}
  - name: int_control_no_calling_number
    description: An account with a high share of calls that have no usable calling number.
    config: {materialized: ephemeral}
  - name: int_control_missing_piu
    description: An account that is billed on the tariff's default PIU.
    config: {materialized: ephemeral}
  - name: int_control_missing_pvu
    description: A tariff under which the company's or a customer's PVU factor counts as 0 for want of a report.
    config: {materialized: ephemeral}
  - name: int_control_missing_inter_mta
    description: A wireless account whose traffic goes free for want of an interMTA report.
    config: {materialized: ephemeral}
  - name: int_control_stale_factor
    description: An old report that the latest usage still draws on.
    config: {materialized: ephemeral}
  - name: int_control_late_factor_report
    description: A report that came after its day in the quarter.
    config: {materialized: ephemeral}
  - name: int_control_pvu_jump
    description: A PVU factor that moved far from the report before it.
    config: {materialized: ephemeral}
  - name: int_control_added_rate_element
    description: A workspace rate element that adds to a shipped composite.
    config: {materialized: ephemeral}
  - name: int_control_cancelled_tariff
    description: A cancelled tariff that has accounts.
    config: {materialized: ephemeral}
  - name: int_control_federal_rates
    description: Rates above a federal limit, by limit and tariff.
    config: {materialized: ephemeral}
  - name: int_control_originating_voip
    description: Originating VoIP minutes that a tariff leaves at the intrastate rate.
    config: {materialized: ephemeral}
  - name: int_control_access_stimulation
    description: An end office that meets the federal test for access stimulation.
    config: {materialized: ephemeral}
