"""Outage credits, on a service of $300 a month, so that a day is $10."""

import datetime as dt

from facilities.shared_run import BEFORE_XO_CLOSED, amounts, charge, findings, lines, own_tariff, service, shared

HOUR = 60
SERVICES = {
    "peerless": ("peerless-pa", "ds1_entrance"),
    "xo_special": ("xo-fl", "ds1_channel_termination"),
    "xo_switched": ("xo-fl", "ds1_entrance"),
    "x5": ("x5-pa", "contract_service"),
}


def circuit(case, name="peerless"):
    tariff, item = SERVICES[name]
    service(case.under(tariff), item, price=300, ordered_on=BEFORE_XO_CLOSED)


def outage(case, minutes, at="2024-06-03 08:00", **columns):
    started_at = dt.datetime.fromisoformat(at)
    ended_at = started_at + dt.timedelta(minutes=minutes)
    case.company.add("outages", service_id=case.name, started_at=started_at, ended_at=ended_at, **columns)


def credited(case):
    return amounts(case, kind="credit")


LONGER = [
    *((3 * HOUR - 1, 1), (3 * HOUR, 2), (6 * HOUR - 1, 2), (6 * HOUR, 4), (9 * HOUR - 1, 4), (9 * HOUR, 6)),
    *((12 * HOUR - 1, 6), (12 * HOUR, 8), (15 * HOUR - 1, 8), (15 * HOUR, 10), (24 * HOUR, 10)),
    *((24 * HOUR + 1, 12), (27 * HOUR, 12), (27 * HOUR + 1, 14), (47 * HOUR, 20), (48 * HOUR, 20)),
    *((72 * HOUR, 30), (72 * HOUR + 1, 60), (96 * HOUR - 1, 60), (96 * HOUR, 80)),
]
SWITCHED = [(23 * HOUR, 0), (24 * HOUR, 0), (36 * HOUR, 0), (36 * HOUR + 1, 10), (60 * HOUR, 10), (96 * HOUR, 30)]


@shared.scenarios(
    *(("xo_special", *each) for each in [(14, 0), (15, 1), *LONGER]),
    *(("peerless", *each) for each in [(15, 0), (29, 0), (30, 1), *LONGER]),
    *(("xo_switched", *each) for each in SWITCHED),
)
def test_the_schedule_at_each_boundary(case, name, minutes, dollars):
    circuit(case, name)
    outage(case, minutes)
    case.run()
    assert credited(case) == ([f"-{dollars}"] if dollars else [])
    assert findings(case) == []


@shared.scenarios((15, 15, ["-1"]), (14, 20, []), (100, 100, ["-2"]))
def test_outages_of_fifteen_minutes_within_a_day_add_up(case, first, second, credits):
    circuit(case)
    outage(case, first)
    outage(case, second, "2024-06-04 07:59")
    case.run()
    assert credited(case) == credits


@shared.scenario
def test_the_window_runs_from_the_first_outage_and_does_not_chain(case):
    circuit(case)
    for at in ("2024-06-03 08:00", "2024-06-03 20:00", "2024-06-04 08:00", "2024-06-05 07:00"):
        outage(case, 20, at)
    case.run()
    assert case.rows("fct_outages", "outages, seconds, credited_days") == [(2, 2400, "0.1")] * 2


@shared.scenario
def test_a_month_has_at_most_thirty_days_of_credit(case):
    circuit(case)
    outage(case, 10 * 24 * HOUR, "2024-06-01 00:00")
    outage(case, 10 * 24 * HOUR, "2024-06-15 00:00")
    outage(case, HOUR, "2024-06-28 00:00")
    outage(case, HOUR, "2024-07-01 00:00")
    case.run()
    assert lines(case, "period, amount_usd", kind="credit") == [
        ("2024-06-01", "-200"),
        ("2024-06-01", "-100"),
        ("2024-07-01", "-1"),
    ]


@shared.scenario
def test_days_over_the_cap_pass_to_the_next_month_of_the_same_outage(case):
    circuit(case)
    outage(case, 21 * 24 * HOUR, "2024-05-20 00:00")
    case.run()
    assert lines(case, "period, amount_usd", kind="credit") == [("2024-05-01", "-300"), ("2024-06-01", "-120")]


@shared.scenarios(("Customer negligence", "2.7.2(A)"), ("maintenance", "2.7.2(F)"), ("force_majeure", "2.7.2(G)"))
def test_an_excluded_cause_earns_nothing_and_joins_no_other_outage(case, cause, section):
    circuit(case)
    outage(case, 5 * HOUR, cause=cause)
    outage(case, 20, "2024-06-03 20:00", cause="company")
    case.run()
    assert credited(case) == []
    assert case.rows("fct_outages", "outcome, section") == [("excluded_cause", section), ("too_short", "2.7.1(B)")]


@shared.scenario
def test_a_cause_that_is_not_listed_is_credited_with_a_finding(case):
    circuit(case)
    outage(case, HOUR, cause="card failure")
    case.run()
    assert (credited(case), findings(case)) == (["-1"], ["unknown_outage_cause"])


@shared.scenario
def test_a_credit_is_apportioned_as_its_charge_was(case):
    service(case.under("peerless-pa"), piu=40)
    outage(case, 24 * HOUR)
    case.run()
    assert lines(case, "jurisdiction, amount_usd", kind="credit") == [("interstate", None), ("intrastate", "-4")]


@shared.scenarios((None, [], ["outage_needs_credit"]), (12, ["-12"], []))
def test_with_no_schedule_the_user_enters_the_credit(case, price, credits, found):
    circuit(case, "x5")
    outage(case, 24 * HOUR)
    if price:
        charge(case, "outage_credit", "2024-06-10", price=price, service_id=case.name)
    case.run()
    assert (credited(case), findings(case)) == (credits, found)


@shared.scenario
def test_a_users_tariff_has_its_own_schedule_and_causes(case):
    tariff_id = own_tariff(case)
    case.company.add("outage_schedules", tariff_id=tariff_id, from_minutes=5, step_minutes=30, step_days="0.25")
    case.company.add("outage_causes", tariff_id=tariff_id, cause="storm", is_credited="no")
    service(case, "port")
    outage(case, 61)
    outage(case, 600, "2024-06-10 08:00", cause="storm")
    case.run()
    assert credited(case) == ["-7.5"]


@shared.scenarios(("maintenance", "excluded_cause", []), ("company", "no_schedule", ["outage_needs_credit"]))
def test_xchange_excludes_causes_though_it_has_no_schedule(case, cause, outcome, found):
    service(case.under("xchange-md"), "contract_service", price=300)
    outage(case, 24 * HOUR, cause=cause)
    case.run()
    assert (case.rows("fct_outages", "outcome"), findings(case)) == ([(outcome,)], found)
