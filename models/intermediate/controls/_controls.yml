models:
  - name: int_control_access_stimulation
    description: An end office that meets the federal test for access stimulation.
  - name: int_control_added_rate_element
    description: A workspace rate element that adds to a shipped composite.
  - name: int_control_bill_files
    description: Totals of a bill that its lines do not add up to, and periods that hold a day in mid-month.
  - name: int_control_cancelled_tariff
    description: A cancelled tariff that has accounts.
  - name: int_control_claims
    description: Open claims for more than the bills show.
  - name: int_control_conflicting_duplicates
    description: Duplicates of a call that disagree in duration, carrier or route.
  - name: int_control_deposits
    description: Deposits and advances that the tariff does not allow, or that lack something.
  - name: int_control_doubtful_source
    description: A source that its files' own columns contradict, as by billing ring time or a wrong unit.
  - name: int_control_facilities
    description: Held charges, doubtful services and outages, and estimates that cannot be made.
  - name: int_control_federal_rates
    description: Rates above a federal limit, by limit and tariff.
  - name: int_control_held_usage
    description: Usage that is held, by what would release it, with its age.
  - name: int_control_late_factor_report
    description: A report that came after its day in the quarter.
  - name: int_control_long_calls
    description: Billed calls that are too long to be believed.
  - name: int_control_missing_bills
    description: A whole cycle with no bill for any account.
  - name: int_control_missing_days
    description: Days with no records at an end office that usually has some.
  - name: int_control_missing_inter_mta
    description: A wireless account whose traffic goes free for want of an interMTA report.
  - name: int_control_missing_piu
    description: An account that is billed on the tariff's default PIU.
  - name: int_control_missing_pvu
    description: A tariff under which the company's or a customer's PVU factor counts as 0 for want of a report.
  - name: int_control_no_calling_number
    description: An account with a high share of calls that have no usable calling number.
  - name: int_control_originating_voip
    description: Originating VoIP minutes that a tariff leaves at the intrastate rate.
  - name: int_control_overlapping_sources
    description: An end office, direction and day that arrive from two sources.
  - name: int_control_payment_terms
    description: Returned payments with no fee, and advances over the tariff's limit.
  - name: int_control_piu_mismatch
    description: A reported PIU that is far from the one measured on the account's calls.
  - name: int_control_pvu_jump
    description: A PVU factor that moved far from the report before it.
  - name: int_control_receivables
    description: Adjustments that are not made, late disputes, and tariffs with no payment terms.
  - name: int_control_rejected_records
    description: Records that could not be read, by month and reason.
  - name: int_control_stale_factor
    description: An old report that the latest usage still draws on.
  - name: int_control_unknown_trunks
    description: Trunks that carry minutes and belong to no carrier.
  - name: int_control_untimed_seconds
    description: A source timed from the answer, where the tariff times from seizure.
  - name: int_control_usage_swing
    description: An account's month that is far from its trailing months.
  - name: int_control_variances
    description: One finding for each bill source, account, period, cause and effect.
  - name: int_factor_exposure
    description: >
      Each account's month, direction and traffic, with the factors that it needs, the PIU measured on its calls, and
      what one more point of PIU or PVU would take off its bill.
  - name: int_rates_over_limit
    description: Each usage line whose rate, or a group of its elements, is above a federal limit.
  - name: int_reports_applied
    description: The factor reports that bear on a bill, each with its exposure.
  - name: int_revenue_per_minute
    description: What a priced minute earns on average, by account, end office, tariff and in all. For estimates only.
  - name: int_control_connections
    description: Rows merged into one connection, start or stop rows with no partner, and files worth loading again.
