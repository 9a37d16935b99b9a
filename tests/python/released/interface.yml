# The interface of release 846c3ef, read from that commit. Never edit it: it is what later versions must keep.
commands:
  tollbook:
    --version: {type: flag}
    --help: {type: flag}
    -h: {type: flag}
  tollbook close:
    argument 1: {type: month, required: true}
    --workspace: {type: directory}
    -w: {type: directory}
    --bill-date: {type: date}
    --allow-held: {type: flag}
    --accept-adjustments: {type: flag}
    --dry-run: {type: flag}
    --as-of: {type: date}
    --help: {type: flag}
    -h: {type: flag}
  tollbook dbt:
    argument 1: {type: text}
    --workspace: {type: directory}
    -w: {type: directory}
    --help: {type: flag}
    -h: {type: flag}
  tollbook demo:
    argument 1: {type: directory, required: true}
    --help: {type: flag}
    -h: {type: flag}
  tollbook explain:
    argument 1: {type: text, required: true}
    argument 2: {type: month, required: true}
    --workspace: {type: directory}
    -w: {type: directory}
    --calls: {type: file}
    --end-office: {type: text}
    --direction: {type: choice, choices: [originating, terminating]}
    --traffic: {type: choice, choices: [standard, toll_free]}
    --route: {type: choice, choices: [direct, common, tandem, transit]}
    --jurisdiction: {type: choice, choices: [interstate, intrastate, voip, local, unknown]}
    --unit: {type: choice, choices: [minute, toll_free_query, feature_query, lnp_query]}
    --item: {type: text}
    --service: {type: text}
    --help: {type: flag}
    -h: {type: flag}
  tollbook export:
    argument 1: {type: text, required: true}
    --workspace: {type: directory}
    -w: {type: directory}
    --format: {type: choice, choices: [csv, xlsx, parquet]}
    --output: {type: file}
    -o: {type: file}
    --help: {type: flag}
    -h: {type: flag}
  tollbook init:
    argument 1: {type: directory, required: true}
    --company: {type: text}
    --help: {type: flag}
    -h: {type: flag}
  tollbook inspect:
    argument 1: {type: path, required: true}
    --workspace: {type: directory}
    -w: {type: directory}
    --calls: {type: integer range}
    --help: {type: flag}
    -h: {type: flag}
  tollbook run:
    --workspace: {type: directory}
    -w: {type: directory}
    --as-of: {type: date}
    --engine: {type: choice, choices: [duckdb, spark]}
    --help: {type: flag}
    -h: {type: flag}
  tollbook tariffs:
    argument 1: {type: text}
    --workspace: {type: directory}
    -w: {type: directory}
    --help: {type: flag}
    -h: {type: flag}
  tollbook unload:
    argument 1: {type: text, required: true}
    --workspace: {type: directory}
    -w: {type: directory}
    --all: {type: flag}
    --undo: {type: flag}
    --help: {type: flag}
    -h: {type: flag}
inputs:
  workspace:
    inputs/accounts: {required: true}
    inputs/end_offices: {required: true}
    inputs/trunks: {}
    inputs/npa_report: {}
    billed/: {}
    inputs/items: {}
    inputs/facility_rules: {}
    inputs/outage_schedules: {}
    inputs/outage_causes: {}
    inputs/accepted_findings: {}
    inputs/revenue_sharing: {}
    inputs/estimates: {}
    inputs/services: {}
    inputs/charges: {}
    inputs/outages: {}
    inputs/factors: {}
    inputs/payments: {}
    inputs/disputes: {}
    inputs/opening_balances: {}
    inputs/ledger_accounts: {}
    inputs/rates: {}
    inputs/tariffs: {}
    inputs/tariff_rules: {}
    inputs/taxes: {}
  inputs/accounts:
    account_id: {type: varchar, required: true}
    name: {type: varchar, required: true}
    carrier: {type: varchar, required: true}
    tariff_id: {type: varchar, required: true}
    kind: {type: varchar, choices: [ixc, lec, wireless]}
    address: {type: varchar}
    pvu_applies: {type: boolean, choices: ['yes', 'no']}
    tax_exempt: {type: boolean, choices: ['yes', 'no']}
    effective_from: {type: date}
    effective_to: {type: date}
  inputs/end_offices:
    end_office: {type: varchar, required: true}
    tariff_id: {type: varchar, required: true}
    timezone: {type: varchar, required: true}
    zone: {type: varchar}
    transport_miles: {type: 'decimal(7, 2)'}
    billing_pct: {type: 'decimal(7, 2)'}
    territory: {type: varchar, choices: [price_cap, rate_of_return]}
  inputs/trunks:
    trunk: {type: varchar, required: true}
    carrier: {type: varchar, required: true}
    route: {type: varchar, choices: [direct, common, tandem, transit]}
    end_office: {type: varchar}
  inputs/npa_report:
    area_code: {type: varchar}
    place: {type: varchar}
  billed/:
    invoice_number: {type: varchar, required: true}
    account_id: {type: varchar, required: true}
    period: {type: date, required: true}
    end_office: {type: varchar}
    direction: {type: varchar, choices: [originating, terminating]}
    jurisdiction: {type: varchar, choices: [intrastate, interstate, voip, local]}
    quantity: {type: 'decimal(18, 6)'}
    rate: {type: 'decimal(23, 14)'}
    amount: {type: 'decimal(14, 2)', required: true}
    unit: {type: varchar, choices: [minute, minute_mile, toll_free_query, feature_query, lnp_query]}
    traffic: {type: varchar, choices: [standard, toll_free]}
    route: {type: varchar, choices: [direct, common, tandem, transit]}
    element: {type: varchar}
    miles: {type: 'decimal(7, 2)'}
    bill_date: {type: date}
    item: {type: varchar}
    service_id: {type: varchar}
    kind: {type: varchar, choices: [usage, recurring, one_time, credit, tax, late_charge]}
  inputs/items:
    tariff_id: {type: varchar}
    item: {type: varchar, required: true}
    description: {type: varchar}
    jurisdiction: {type: varchar, choices: [intrastate, interstate]}
    monthly: {type: 'decimal(12, 5)'}
    per_mile: {type: 'decimal(12, 5)'}
    one_time: {type: 'decimal(12, 5)'}
    additional: {type: 'decimal(12, 5)'}
    effective_from: {type: date}
    effective_to: {type: date}
    account_id: {type: varchar}
    category: {type: varchar, choices: [switched, special]}
    terminations: {type: integer}
    icb: {type: varchar, choices: [monthly, one_time, both, either]}
    formula: {type: varchar, choices: [order_change, plus_month, plus_month_and_installation, late_cancellation, expedite, share_of_installation, cost_up_to_contract, credit]}
    days: {type: integer}
    percent: {type: 'decimal(7, 2)'}
    early_price: {type: 'decimal(12, 5)'}
    late_price: {type: 'decimal(12, 5)'}
    up_to_quantity: {type: integer}
    is_ceiling: {type: boolean, choices: ['yes', 'no']}
    apportioned: {type: boolean, choices: ['yes', 'no']}
    taxable: {type: boolean, choices: ['yes', 'no']}
    section: {type: varchar}
  inputs/facility_rules:
    tariff_id: {type: varchar}
    category: {type: varchar, choices: [switched, special]}
    minimum_months: {type: integer}
    uses_usage_piu: {type: boolean, choices: ['yes', 'no']}
    federal_above_pct: {type: 'decimal(7, 2)'}
    closed_from: {type: date}
    remaining_term: {type: varchar, choices: [always, for_cause, never]}
    discount_pct: {type: 'decimal(7, 2)'}
    notice_days: {type: integer}
    most_postponed_days: {type: integer}
    late_postponement_days: {type: integer}
    merge_from_minutes: {type: integer}
    merge_within_hours: {type: integer}
    most_credit_days: {type: integer}
    minimum_section: {type: varchar}
    share_section: {type: varchar}
    term_section: {type: varchar}
    notice_section: {type: varchar}
    postponement_section: {type: varchar}
  inputs/outage_schedules:
    tariff_id: {type: varchar, required: true}
    category: {type: varchar, choices: [switched, special]}
    from_minutes: {type: integer, required: true}
    starts_above: {type: boolean, choices: ['yes', 'no']}
    days: {type: 'decimal(7, 4)'}
    days_per_24_hours: {type: 'decimal(7, 4)'}
    step_minutes: {type: integer}
    step_days: {type: 'decimal(7, 4)'}
    part_over_minutes: {type: integer}
    free_minutes: {type: integer}
    section: {type: varchar}
  inputs/outage_causes:
    tariff_id: {type: varchar}
    cause: {type: varchar, required: true}
    is_credited: {type: boolean, required: true, choices: ['yes', 'no']}
    section: {type: varchar}
  inputs/accepted_findings:
    finding_id: {type: varchar, required: true}
    reason: {type: varchar, required: true}
    accepted_by: {type: varchar}
    accepted_on: {type: date}
    expires_on: {type: date}
  inputs/revenue_sharing:
    end_office: {type: varchar, required: true}
    effective_from: {type: date}
    effective_to: {type: date}
  inputs/estimates:
    end_office: {type: varchar, required: true}
    lost_on: {type: date, required: true}
    lost_through: {type: date}
    direction: {type: varchar, choices: [originating, terminating]}
  inputs/services:
    service_id: {type: varchar, required: true}
    account_id: {type: varchar, required: true}
    item: {type: varchar, required: true}
    started_on: {type: date, required: true}
    ended_on: {type: date}
    quantity: {type: integer}
    miles: {type: 'decimal(7, 2)'}
    v1: {type: integer}
    h1: {type: integer}
    v2: {type: integer}
    h2: {type: integer}
    billing_pct: {type: 'decimal(7, 2)'}
    terminations: {type: integer}
    piu: {type: 'decimal(5, 0)'}
    term_months: {type: integer}
    ordered_on: {type: date}
    price: {type: 'decimal(12, 5)'}
    installation_price: {type: 'decimal(12, 5)'}
    location: {type: varchar}
    ended_for_cause: {type: boolean, choices: ['yes', 'no']}
    cancelled: {type: boolean, choices: ['yes', 'no']}
    notice_on: {type: date}
    postponed_from: {type: date}
    postponed_on: {type: date}
  inputs/charges:
    account_id: {type: varchar, required: true}
    item: {type: varchar, required: true}
    charged_on: {type: date, required: true}
    quantity: {type: 'decimal(10, 2)'}
    price: {type: 'decimal(12, 5)'}
    description: {type: varchar}
    service_id: {type: varchar}
    piu: {type: 'decimal(5, 0)'}
    ordered_on: {type: date}
    due_on: {type: date}
    order_charges: {type: 'decimal(12, 5)'}
    monthly_charge: {type: 'decimal(12, 5)'}
    cost: {type: 'decimal(12, 5)'}
    holidays: {type: integer}
  inputs/outages:
    service_id: {type: varchar, required: true}
    started_at: {type: timestamp, required: true}
    ended_at: {type: timestamp, required: true}
    cause: {type: varchar}
  inputs/factors:
    tariff_id: {type: varchar, required: true}
    account_id: {type: varchar}
    factor: {type: varchar, required: true, choices: [piu, pvu_customer, pvu_company, plu, inter_mta, piu_facility]}
    percent: {type: 'decimal(7, 2)', required: true}
    received_on: {type: date, required: true}
    direction: {type: varchar, choices: [originating, terminating]}
    traffic: {type: varchar, choices: [standard, toll_free]}
    effective_from: {type: date}
  inputs/payments:
    payment_id: {type: varchar, required: true}
    account_id: {type: varchar, required: true}
    received_on: {type: date, required: true}
    amount: {type: 'decimal(14, 2)', required: true}
    invoice_number: {type: varchar}
    kind: {type: varchar, choices: [payment, advance, deposit, returned, refund, write_off, deposit_applied]}
    reverses: {type: varchar}
  inputs/disputes:
    dispute_id: {type: varchar, required: true}
    invoice_number: {type: varchar, required: true}
    amount: {type: 'decimal(14, 2)', required: true}
    opened_on: {type: date, required: true}
    resolved_on: {type: date}
    resolved_for: {type: varchar, choices: [customer, company]}
    credited: {type: 'decimal(14, 2)'}
  inputs/opening_balances:
    invoice_number: {type: varchar, required: true}
    account_id: {type: varchar, required: true}
    bill_date: {type: date, required: true}
    amount: {type: 'decimal(14, 2)', required: true}
    due_date: {type: date}
  inputs/ledger_accounts:
    role: {type: varchar, required: true, choices: [cash, receivables, accrued_revenue, deferred_revenue, advances, deposits, taxes_payable, opening_balances, usage_revenue, recurring_revenue, one_time_revenue, late_charge_revenue, service_credits, dispute_credits, bad_debt, deposit_interest]}
    ledger_account: {type: varchar, required: true}
  inputs/rates:
    tariff_id: {type: varchar, required: true}
    element: {type: varchar, required: true}
    jurisdiction: {type: varchar, required: true, choices: [intrastate, interstate, voip, local]}
    unit: {type: varchar, required: true, choices: [minute, minute_mile, toll_free_query, feature_query, lnp_query]}
    rate: {type: 'decimal(12, 8)', required: true}
    effective_from: {type: date, required: true}
    effective_to: {type: date}
    direction: {type: varchar, choices: [originating, terminating]}
    traffic: {type: varchar, choices: [standard, toll_free]}
    route: {type: varchar, choices: [direct, common, tandem, transit]}
    zone: {type: varchar}
    miles: {type: 'decimal(7, 2)'}
    account_id: {type: varchar}
    section: {type: varchar}
  inputs/tariffs:
    tariff_id: {type: varchar, required: true}
    name: {type: varchar, required: true}
    state: {type: varchar, required: true}
    status: {type: varchar, choices: [effective, proposed, cancelled]}
    effective_from: {type: date}
    section: {type: varchar}
    rounding_section: {type: varchar}
  inputs/tariff_rules:
    tariff_id: {type: varchar, required: true}
    rule: {type: varchar, required: true}
    value: {type: varchar, required: true}
    direction: {type: varchar, choices: [originating, terminating]}
    traffic: {type: varchar, choices: [standard, toll_free]}
    account_kind: {type: varchar, choices: [ixc, lec, wireless]}
    effective_from: {type: date}
    effective_to: {type: date}
    section: {type: varchar}
  inputs/taxes:
    tax: {type: varchar, required: true}
    percent: {type: 'decimal(11, 6)', required: true}
    tariff_id: {type: varchar}
    account_id: {type: varchar}
    jurisdiction: {type: varchar, choices: [intrastate, interstate, voip, local]}
    applies_to: {type: varchar, choices: [usage, recurring, one_time]}
    effective_from: {type: date}
    effective_to: {type: date}
    section: {type: varchar}
  cdrs/:
    started_at: {required: true}
    duration_seconds: {required: true}
    direction: {required: true}
    calling_number: {required: true}
    called_number: {required: true}
    carrier: {required: true}
    end_office: {required: true}
    route: {}
    call_id: {}
    charge_number: {}
    toll_free_query: {}
    feature_query: {}
    lnp_query: {}
    in_trunk: {}
    out_trunk: {}
settings:
  tollbook.yml:
    variances.tolerance_usd: {type: 'decimal(14, 2)'}
    variances.tolerance_pct: {type: 'decimal(9, 4)'}
    variances.tolerance_minutes: {type: 'decimal(5, 2)'}
    variances.usage_only: {type: boolean, choices: ['yes', 'no']}
    variances.high_severity_usd: {type: 'decimal(14, 2)'}
    company: {type: varchar}
    as_of: {type: date}
    memory_limit: {type: varchar}
    spill_folder: {type: varchar}
    controls.minor_usd: {type: 'decimal(14, 2)'}
    controls.overdue_days: {type: integer}
    controls.busy_day_records: {type: integer}
    controls.regular_feed_pct: {type: 'decimal(7, 2)'}
    controls.swing_pct: {type: 'decimal(7, 2)'}
    controls.swing_months: {type: integer}
    controls.swing_minutes: {type: integer}
    controls.long_call_hours: {type: integer}
    controls.unknown_trunk_minutes: {type: integer}
    controls.piu_gap_points: {type: 'decimal(7, 2)'}
    controls.piu_sample_minutes: {type: integer}
    controls.no_calling_number_pct: {type: 'decimal(7, 2)'}
    controls.no_calling_number_calls: {type: integer}
    controls.stale_factor_months: {type: integer}
    controls.pvu_jump_points: {type: 'decimal(7, 2)'}
    controls.stimulation_minutes: {type: integer}
    estimate_weeks: {type: integer}
    first_period: {type: date}
    remittance_address: {type: varchar}
    invoice_prefix: {type: varchar}
    first_invoice_number: {type: integer}
    adjustment_limit_usd: {type: 'decimal(14, 2)'}
    late_charge_max_pct: {type: 'decimal(7, 2)'}
    deposit_interest_pct: {type: 'decimal(9, 4)'}
  sources:
    files: {}
    format: {choices: [asterisk, emi, freeswitch, ribbon, tollbook]}
    timezone: {}
    columns: {choices: [started_at, duration_seconds, direction, calling_number, called_number, carrier, end_office, route, call_id, charge_number, toll_free_query, feature_query, lnp_query, in_trunk, out_trunk, ended_at, answered, seizure_seconds, in_channel, out_channel]}
    set: {}
    values: {}
    only: {}
    time_format: {}
    duration_unit: {choices: [seconds, tenths, hundredths, milliseconds, minutes]}
    decimal_mark: {}
    positions: {}
    timed_from_seizure: {}
functions:
  tollbook.cli.main:main: {}
  tollbook.pipeline:run:
    workspace: {position: 1, by_name: true, required: true}
    as_of: {position: 2, by_name: true}
    progress: {position: 3, by_name: true}
    engine: {position: 4, by_name: true}
  tollbook.workspace:Workspace:
    root: {position: 1, by_name: true, required: true}
  tollbook.workspace:Workspace.open:
    folder: {position: 1, by_name: true, required: true}
  tollbook.workspace:Workspace.locked:
    self: {position: 1, by_name: true, required: true}
  tollbook.problems:RefusalError:
    headline: {position: 1, by_name: true, required: true}
    problems: {position: 2, by_name: true}
  tollbook.closing.close:close_periods:
    workspace: {position: 1, by_name: true, required: true}
    bill_dates: {position: 2, by_name: true, required: true}
    as_of: {position: 3, by_name: true}
    options: {position: 4, by_name: true}
    progress: {position: 5, by_name: true}
  tollbook.closing.close:CloseOptions:
    allow_held: {position: 1, by_name: true}
    accept_adjustments: {position: 2, by_name: true}
    dry_run: {position: 3, by_name: true}
  tollbook.closing.close:StoppedError:
    headline: {position: 1, by_name: true, required: true}
    problems: {position: 2, by_name: true, required: true}
    checklist: {position: 3, by_name: true, required: true}
  tollbook.publish.export:find_mart:
    connection: {position: 1, by_name: true, required: true}
    name: {position: 2, by_name: true, required: true}
  tollbook.publish.export:write_csv:
    connection: {position: 1, by_name: true, required: true}
    query: {position: 2, by_name: true, required: true}
    output: {position: 3, by_name: true, required: true}
  tollbook.publish.export:export_query:
    connection: {position: 1, by_name: true, required: true}
    name: {position: 2, by_name: true, required: true}
    query: {position: 3, by_name: true, required: true}
    path: {position: 4, by_name: true, required: true}
    file_format: {position: 5, by_name: true}
  tollbook.publish.database:published:
    workspace: {position: 1, by_name: true, required: true}
  tollbook.store.unload:unload:
    workspace: {position: 1, by_name: true, required: true}
    file: {position: 2, by_name: true, required: true}
    every_version: {position: 3, by_name: true}
  tollbook.store.unload:undo_unload:
    workspace: {position: 1, by_name: true, required: true}
    file: {position: 2, by_name: true, required: true}
  tollbook.inputs.settings:read_settings:
    workspace: {position: 1, by_name: true, required: true}
  tollbook.inputs.scaffold:write_empty_workspace:
    folder: {position: 1, by_name: true, required: true}
    company: {position: 2, by_name: true, required: true}
  tollbook.demo.story:play_demo:
    folder: {position: 1, by_name: true, required: true}
    progress: {position: 2, by_name: true, required: true}
  tollbook.progress:Progress: {}
  tollbook.warehouse.dbt:run_as_typed:
    workspace: {position: 1, by_name: true, required: true}
    settings: {position: 2, by_name: true, required: true}
    arguments: {position: 3, by_name: true, required: true}
attributes:
  tollbook.workspace:Workspace:
    root: {}
    billed: {}
    cdrs: {}
    database: {}
    inputs: {}
    locked: {}
    open: {}
    out: {}
    settings_file: {}
    store: {}
    warehouse: {}
    work: {}
  tollbook.pipeline:RunResult:
    files_loaded: {}
    was_current: {}
  tollbook.closing.close:CloseResult:
    already_closed: {}
    checklists: {}
  tollbook.inputs.settings:Settings:
    values: {}
    sections: {}
    problems: {}
  tollbook.problems:Problem:
    message: {}
    file: {}
    row: {}
    column: {}
marts:
  dim_accounts:
    account_id: {type: varchar}
    name: {type: varchar}
    tariff_id: {type: varchar}
    kind: {type: varchar}
    carriers: {type: varchar}
    address: {type: varchar}
    pvu_applies: {type: boolean}
    tax_exempt: {type: boolean}
  dim_composite_rates:
    tariff_id: {type: varchar}
    account_id: {type: varchar}
    unit: {type: varchar}
    jurisdiction: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    zone: {type: varchar}
    effective_from: {type: date}
    effective_to: {type: date}
    rate: {type: 'decimal(24,14)'}
    rate_per_office_mile: {type: 'decimal(24,14)'}
    is_interstate_rate: {type: boolean}
    elements: {type: varchar}
    section: {type: varchar}
  dim_end_offices:
    end_office: {type: varchar}
    tariff_id: {type: varchar}
    state: {type: varchar}
    timezone: {type: varchar}
    zone: {type: varchar}
    transport_miles: {type: 'decimal(7,2)'}
    billing_pct: {type: 'decimal(5,2)'}
    territory: {type: varchar}
  dim_items:
    tariff_id: {type: varchar}
    item: {type: varchar}
    description: {type: varchar}
    category: {type: varchar}
    jurisdiction: {type: varchar}
    account_id: {type: varchar}
    monthly: {type: 'decimal(12,5)'}
    per_mile: {type: 'decimal(12,5)'}
    terminations: {type: integer}
    one_time: {type: 'decimal(12,5)'}
    additional: {type: 'decimal(12,5)'}
    icb: {type: varchar}
    formula: {type: varchar}
    days: {type: integer}
    percent: {type: 'decimal(7,2)'}
    early_price: {type: 'decimal(12,5)'}
    late_price: {type: 'decimal(12,5)'}
    up_to_quantity: {type: integer}
    is_ceiling: {type: boolean}
    apportioned: {type: boolean}
    taxable: {type: boolean}
    effective_from: {type: date}
    effective_to: {type: date}
    section: {type: varchar}
    precedence: {type: bigint}
    input_file: {type: varchar}
    input_row: {type: integer}
  dim_tariff_rules:
    tariff_id: {type: varchar}
    rule: {type: varchar}
    value: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    account_kind: {type: varchar}
    effective_from: {type: date}
    effective_to: {type: date}
    section: {type: varchar}
    input_file: {type: varchar}
    input_row: {type: integer}
  dim_tariffs:
    tariff_id: {type: varchar}
    name: {type: varchar}
    state: {type: varchar}
    status: {type: varchar}
    effective_from: {type: date}
    origin: {type: varchar}
    rounding_section: {type: varchar}
  fct_adjustments:
    account_id: {type: varchar}
    period: {type: date}
    billed_usd: {type: 'decimal(18,2)'}
    expected_usd: {type: 'decimal(18,2)'}
    difference_usd: {type: 'decimal(18,2)'}
    status: {type: varchar}
    adjustment_usd: {type: 'decimal(18,2)'}
    back_bill_by: {type: date}
    is_over_limit: {type: boolean}
  fct_bill_comparisons:
    comparison_id: {type: varchar}
    bill_source: {type: varchar}
    is_counted: {type: boolean}
    account_id: {type: varchar}
    period: {type: date}
    end_office: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    unit: {type: varchar}
    item: {type: varchar}
    service_id: {type: varchar}
    expected_usd: {type: 'decimal(18,2)'}
    variance_usd: {type: 'decimal(18,2)'}
    unverified_usd: {type: 'decimal(18,2)'}
    within_tolerance_usd: {type: 'decimal(18,2)'}
    billed_usd: {type: 'decimal(18,2)'}
    tolerance_usd: {type: 'decimal(18,2)'}
    expected_quantity: {type: 'decimal(18,2)'}
    billed_quantity: {type: 'decimal(18,2)'}
    expected_interstate_pct: {type: 'decimal(18,2)'}
    billed_interstate_pct: {type: 'decimal(18,2)'}
    expected_piu_pct: {type: 'decimal(18,2)'}
    implied_piu_pct: {type: 'decimal(18,2)'}
    expected_pvu_pct: {type: 'decimal(18,2)'}
    implied_pvu_pct: {type: 'decimal(18,2)'}
    rate_jurisdiction: {type: varchar}
    expected_rate: {type: 'decimal(24,14)'}
    implied_rate: {type: 'decimal(24,14)'}
    invoice_numbers: {type: varchar}
    bill_date: {type: date}
    billed_lines: {type: bigint}
    input_file: {type: varchar}
    input_row: {type: integer}
  fct_checks:
    stage: {type: varchar}
    subject: {type: varchar}
    check_name: {type: varchar}
    description: {type: varchar}
    passed: {type: boolean}
    rows_checked: {type: bigint}
    rows_failed: {type: bigint}
  fct_closes:
    period: {type: date}
    bill_date: {type: date}
    closed_on: {type: date}
    invoices: {type: bigint}
    first_invoice_number: {type: varchar}
    last_invoice_number: {type: varchar}
    total_usd: {type: 'decimal(18,2)'}
    allowed_held: {type: boolean}
    accepted_adjustments: {type: boolean}
    version: {type: varchar}
    fingerprint: {type: varchar}
  fct_daily_usage:
    usage_date: {type: date}
    period: {type: date}
    account_id: {type: varchar}
    end_office: {type: varchar}
    carrier: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    call_jurisdiction: {type: varchar}
    record_state: {type: varchar}
    hold_reason: {type: varchar}
    records: {type: bigint}
    seconds: {type: 'decimal(18,3)'}
    toll_free_queries: {type: bigint}
    feature_queries: {type: bigint}
    lnp_queries: {type: bigint}
  fct_disputes:
    dispute_id: {type: varchar}
    invoice_number: {type: varchar}
    account_id: {type: varchar}
    period: {type: date}
    amount_usd: {type: 'decimal(18,2)'}
    opened_on: {type: date}
    dispute_by: {type: date}
    is_late: {type: boolean}
    status: {type: varchar}
    resolved_on: {type: date}
    credited_usd: {type: 'decimal(18,2)'}
    credited_period: {type: date}
    pay_by: {type: date}
    is_opening_balance: {type: boolean}
  fct_factors_used:
    account_id: {type: varchar}
    period: {type: date}
    direction: {type: varchar}
    traffic: {type: varchar}
    factor: {type: varchar}
    percent: {type: 'decimal(5,2)'}
    received_on: {type: date}
    effective_from: {type: date}
    is_first_report: {type: boolean}
    input_file: {type: varchar}
    input_row: {type: integer}
  fct_feed_days:
    end_office: {type: varchar}
    usage_date: {type: date}
    period: {type: date}
    records: {type: bigint}
    seconds: {type: 'decimal(18,3)'}
    is_missing: {type: boolean}
    status: {type: varchar}
    gap_start: {type: date}
    usual_records: {type: bigint}
    usual_seconds: {type: 'decimal(18,3)'}
  fct_findings:
    finding_id: {type: varchar}
    rule: {type: varchar}
    severity: {type: varchar}
    account_id: {type: varchar}
    period: {type: date}
    end_office: {type: varchar}
    amount_usd: {type: 'decimal(18,2)'}
    act_by: {type: date}
    message: {type: varchar}
    status: {type: varchar}
    reason: {type: varchar}
    accepted_by: {type: varchar}
    accepted_on: {type: date}
    rank: {type: bigint}
  fct_held_usage:
    period: {type: date}
    hold_reason: {type: varchar}
    tariff_id: {type: varchar}
    account_id: {type: varchar}
    end_office: {type: varchar}
    carrier: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    jurisdiction: {type: varchar}
    unit: {type: varchar}
    quantity: {type: 'decimal(18,2)'}
    records: {type: bigint}
    first_day: {type: date}
    last_day: {type: date}
    cure: {type: varchar}
  fct_invoice_lines:
    account_id: {type: varchar}
    period: {type: date}
    line_number: {type: bigint}
    kind: {type: varchar}
    service_period: {type: date}
    description: {type: varchar}
    end_office: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    jurisdiction: {type: varchar}
    unit: {type: varchar}
    item: {type: varchar}
    service_id: {type: varchar}
    quantity: {type: 'decimal(18,2)'}
    rate: {type: 'decimal(24,14)'}
    amount_usd: {type: 'decimal(18,2)'}
    piu_pct: {type: 'decimal(5,2)'}
    pvu_pct: {type: 'decimal(9,6)'}
    section: {type: varchar}
    invoice_number: {type: varchar}
    charge_type: {type: varchar}
    corrects_period: {type: date}
    related_invoice: {type: varchar}
    dispute_id: {type: varchar}
    arose_on: {type: date}
  fct_invoices:
    account_id: {type: varchar}
    period: {type: date}
    status: {type: varchar}
    invoice_number: {type: varchar}
    bill_date: {type: date}
    due_date: {type: date}
    total_usd: {type: 'decimal(18,2)'}
    previous_balance_usd: {type: 'decimal(18,2)'}
    payments_usd: {type: 'decimal(18,2)'}
    written_off_usd: {type: 'decimal(18,2)'}
    adjustments_usd: {type: 'decimal(18,2)'}
    late_charges_usd: {type: 'decimal(18,2)'}
    current_charges_usd: {type: 'decimal(18,2)'}
    amount_due_usd: {type: 'decimal(18,2)'}
    deposit_held_usd: {type: 'decimal(18,2)'}
    bill_to_name: {type: varchar}
    bill_to_address: {type: varchar}
    carriers: {type: varchar}
    account_kind: {type: varchar}
    tariff_id: {type: varchar}
    tariff_name: {type: varchar}
    company_name: {type: varchar}
    remittance_address: {type: varchar}
    late_charge_pct: {type: 'decimal(5,2)'}
    late_charge_repeats: {type: boolean}
    dispute_by: {type: date}
    invoice_sequence: {type: bigint}
  fct_journal_entries:
    period: {type: date}
    entry: {type: varchar}
    account_id: {type: varchar}
    reference: {type: varchar}
    ledger_account: {type: varchar}
    debit_usd: {type: 'decimal(18,2)'}
    credit_usd: {type: 'decimal(18,2)'}
    role: {type: varchar}
    service_period: {type: date}
    jurisdiction: {type: varchar}
    is_final: {type: boolean}
  fct_monthly_kpis:
    period: {type: date}
    bill_source: {type: varchar}
    expected_usd: {type: 'decimal(18,2)'}
    billed_usd: {type: 'decimal(18,2)'}
    leakage_usd: {type: 'decimal(18,2)'}
    overbilling_usd: {type: 'decimal(18,2)'}
    recoverable_usd: {type: 'decimal(18,2)'}
    unverified_usd: {type: 'decimal(18,2)'}
    leakage_pct: {type: 'decimal(18,2)'}
    overbilling_pct: {type: 'decimal(18,2)'}
    recoverable_pct: {type: 'decimal(18,2)'}
    verified_pct: {type: 'decimal(18,2)'}
    records: {type: bigint}
    records_held: {type: bigint}
    records_held_pct: {type: 'decimal(18,2)'}
  fct_other_charges:
    account_id: {type: varchar}
    tariff_id: {type: varchar}
    period: {type: date}
    kind: {type: varchar}
    line_type: {type: varchar}
    service_period: {type: date}
    item: {type: varchar}
    service_id: {type: varchar}
    jurisdiction: {type: varchar}
    description: {type: varchar}
    first_day: {type: date}
    last_day: {type: date}
    quantity: {type: 'decimal(18,2)'}
    miles: {type: integer}
    rate: {type: 'decimal(24,14)'}
    whole_usd: {type: 'decimal(28,9)'}
    days: {type: 'decimal(18,8)'}
    share_pct: {type: 'decimal(5,2)'}
    piu_pct: {type: 'decimal(5,2)'}
    piu_source: {type: varchar}
    amount_usd: {type: 'decimal(18,2)'}
    hold_reason: {type: varchar}
    cure: {type: varchar}
    workings: {type: varchar}
    section: {type: varchar}
    input_file: {type: varchar}
    input_row: {type: integer}
  fct_outages:
    account_id: {type: varchar}
    service_id: {type: varchar}
    period: {type: date}
    started_at: {type: timestamp}
    ended_at: {type: timestamp}
    outages: {type: integer}
    seconds: {type: bigint}
    cause: {type: varchar}
    scheduled_days: {type: 'decimal(18,4)'}
    credited_days: {type: 'decimal(18,4)'}
    outcome: {type: varchar}
    section: {type: varchar}
    service_row: {type: integer}
    input_file: {type: varchar}
    input_row: {type: integer}
  fct_payments:
    payment_id: {type: varchar}
    account_id: {type: varchar}
    received_on: {type: date}
    kind: {type: varchar}
    amount_usd: {type: 'decimal(18,2)'}
    invoice_number: {type: varchar}
    undone_payment_id: {type: varchar}
    receipt_kind: {type: varchar}
    receivable_usd: {type: 'decimal(18,2)'}
    deposit_usd: {type: 'decimal(18,2)'}
    applied_to: {type: varchar}
    value_date: {type: date}
    counts_from: {type: date}
    period: {type: date}
    applied_period: {type: date}
    closed_period: {type: date}
  fct_rate_elements:
    rate_key: {type: bigint}
    end_office: {type: varchar}
    unit: {type: varchar}
    jurisdiction: {type: varchar}
    element: {type: varchar}
    element_rate: {type: 'decimal(24,14)'}
    is_per_mile: {type: boolean}
    miles: {type: 'decimal(7,2)'}
    billing_pct: {type: 'decimal(5,2)'}
    added_rate: {type: 'decimal(24,14)'}
    is_contract: {type: boolean}
    is_interstate_rate: {type: boolean}
    effective_from: {type: date}
    section: {type: varchar}
    input_file: {type: varchar}
    input_row: {type: integer}
  fct_receivables:
    invoice_number: {type: varchar}
    account_id: {type: varchar}
    period: {type: date}
    bill_date: {type: date}
    due_date: {type: date}
    total_usd: {type: 'decimal(18,2)'}
    open_usd: {type: 'decimal(18,2)'}
    disputed_usd: {type: 'decimal(18,2)'}
    days_past_due: {type: integer}
    age_bucket: {type: varchar}
    is_opening_balance: {type: boolean}
  fct_record_balance:
    file_name: {type: varchar}
    records_read: {type: bigint}
    records_accepted: {type: bigint}
    records_duplicate: {type: bigint}
    records_not_billable: {type: bigint}
    records_held: {type: bigint}
    records_rejected: {type: bigint}
    accepted_seconds: {type: 'decimal(18,3)'}
    load_order: {type: integer}
    source_name: {type: varchar}
    format: {type: varchar}
    fingerprint: {type: varchar}
  fct_rejected_records:
    file_name: {type: varchar}
    line_number: {type: bigint}
    column_name: {type: varchar}
    reason: {type: varchar}
    record_text: {type: varchar}
    written_date: {type: date}
    load_order: {type: integer}
  fct_roll_forward:
    account_id: {type: varchar}
    period: {type: date}
    opening_usd: {type: 'decimal(18,2)'}
    billed_usd: {type: 'decimal(18,2)'}
    paid_usd: {type: 'decimal(18,2)'}
    credited_usd: {type: 'decimal(18,2)'}
    closing_usd: {type: 'decimal(18,2)'}
    deposit_held_usd: {type: 'decimal(18,2)'}
    advance_held_usd: {type: 'decimal(18,2)'}
  fct_usage_charges:
    account_id: {type: varchar}
    period: {type: date}
    end_office: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    jurisdiction: {type: varchar}
    unit: {type: varchar}
    quantity: {type: 'decimal(18,2)'}
    rate: {type: 'decimal(24,14)'}
    amount_usd: {type: 'decimal(18,2)'}
    hold_reason: {type: varchar}
    piu_pct: {type: 'decimal(5,2)'}
    piu_source: {type: varchar}
    pvu_pct: {type: 'decimal(9,6)'}
    tariff_id: {type: varchar}
    first_day: {type: date}
    last_day: {type: date}
    part_id: {type: bigint}
    section: {type: varchar}
    description: {type: varchar}
    is_estimated: {type: boolean}
  fct_usage_parts:
    part_id: {type: bigint}
    account_id: {type: varchar}
    tariff_id: {type: varchar}
    period: {type: date}
    end_office: {type: varchar}
    direction: {type: varchar}
    unit: {type: varchar}
    part_number: {type: bigint}
    traffic: {type: varchar}
    route: {type: varchar}
    first_day: {type: date}
    last_day: {type: date}
    rate_key: {type: bigint}
    office_measured: {type: 'decimal(18,3)'}
    office_minutes: {type: bigint}
    measured: {type: 'decimal(18,3)'}
    measured_interstate: {type: 'decimal(18,3)'}
    measured_unknown: {type: 'decimal(18,3)'}
    quantity: {type: 'decimal(18,2)'}
    piu_pct: {type: 'decimal(5,2)'}
    piu_source: {type: varchar}
    plu_pct: {type: 'decimal(5,2)'}
    inter_mta_pct: {type: 'decimal(5,2)'}
    takes_pvu: {type: boolean}
    pvu_customer_pct: {type: 'decimal(5,2)'}
    pvu_company_pct: {type: 'decimal(5,2)'}
    pvu_pct: {type: 'decimal(9,6)'}
    unknown_quantity: {type: 'decimal(18,2)'}
    interstate_quantity: {type: 'decimal(18,2)'}
    local_quantity: {type: 'decimal(18,2)'}
    voip_quantity: {type: 'decimal(18,2)'}
    intrastate_quantity: {type: 'decimal(18,2)'}
    interstate_rate: {type: 'decimal(24,14)'}
    local_rate: {type: 'decimal(24,14)'}
    voip_rate: {type: 'decimal(24,14)'}
    intrastate_rate: {type: 'decimal(24,14)'}
    is_estimated: {type: boolean}
  fct_variance_summary:
    account_id: {type: varchar}
    period: {type: date}
    bill_source: {type: varchar}
    is_counted: {type: boolean}
    expected_usd: {type: 'decimal(18,2)'}
    not_billed_usd: {type: 'decimal(18,2)'}
    volume_usd: {type: 'decimal(18,2)'}
    jurisdiction_usd: {type: 'decimal(18,2)'}
    voip_usd: {type: 'decimal(18,2)'}
    rate_usd: {type: 'decimal(18,2)'}
    arithmetic_usd: {type: 'decimal(18,2)'}
    duplicate_usd: {type: 'decimal(18,2)'}
    no_usage_usd: {type: 'decimal(18,2)'}
    unverified_usd: {type: 'decimal(18,2)'}
    within_tolerance_usd: {type: 'decimal(18,2)'}
    billed_usd: {type: 'decimal(18,2)'}
    difference_usd: {type: 'decimal(18,2)'}
    overbilled_usd: {type: 'decimal(18,2)'}
    underbilled_usd: {type: 'decimal(18,2)'}
    recoverable_usd: {type: 'decimal(18,2)'}
    act_by: {type: date}
  fct_variances:
    account_id: {type: varchar}
    period: {type: date}
    end_office: {type: varchar}
    direction: {type: varchar}
    traffic: {type: varchar}
    route: {type: varchar}
    unit: {type: varchar}
    item: {type: varchar}
    service_id: {type: varchar}
    cause: {type: varchar}
    amount_usd: {type: 'decimal(18,2)'}
    effect: {type: varchar}
    act_by: {type: date}
    is_out_of_time: {type: boolean}
    explanation: {type: varchar}
    expected_quantity: {type: 'decimal(18,2)'}
    billed_quantity: {type: 'decimal(18,2)'}
    expected_piu_pct: {type: 'decimal(18,2)'}
    implied_piu_pct: {type: 'decimal(18,2)'}
    expected_pvu_pct: {type: 'decimal(18,2)'}
    implied_pvu_pct: {type: 'decimal(18,2)'}
    rate_jurisdiction: {type: varchar}
    expected_rate: {type: 'decimal(24,14)'}
    implied_rate: {type: 'decimal(24,14)'}
    invoice_numbers: {type: varchar}
    bill_date: {type: date}
    input_file: {type: varchar}
    input_row: {type: integer}
    bill_source: {type: varchar}
    is_counted: {type: boolean}
    cause_order: {type: integer}
    comparison_id: {type: varchar}
