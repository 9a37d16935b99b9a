"""The one build that all of this folder's scenarios go through, and the rows that they add to it."""

from support.scenarios import SharedRun

shared = SharedRun(as_of="2024-08-15")
BEFORE_XO_CLOSED = "2020-05-07"


def service(case, item="ds1_entrance", started_on="2024-05-01", **columns):
    return case.add("services", **{"service_id": case.name, "item": item, "started_on": started_on} | columns)


def charge(case, item, charged_on="2024-05-10", **columns):
    return case.add("charges", item=item, charged_on=charged_on, **columns)


def lines(case, columns="amount_usd", **where):
    return case.rows("fct_other_charges", columns, **where)


def amounts(case, **where):
    return [amount for (amount,) in lines(case, **where)]


def findings(case):
    """Only those of facilities: other controls may have their own to say of the same account."""
    ours = (
        "held_charge closed_to_new_orders installation_entered_twice outage_needs_credit unknown_outage_cause "
        "returned_check_not_charged advance_over_limit"
    )
    return [rule for (rule,) in case.rows("fct_findings", "rule") if rule in ours.split()]


def own_tariff(case):
    tariff_id = f"own-{case.name.lower()}"
    case.company.add("tariffs", tariff_id=tariff_id, name="A made-up tariff", state="OH")
    case.under(tariff_id).company.add("items", tariff_id=tariff_id, item="port", monthly=300)
    return tariff_id
