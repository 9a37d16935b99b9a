"""A month of usage with round figures, and bills for it."""

from decimal import ROUND_HALF_UP, Decimal

RATES = {"interstate": "0.005", "voip": "0.004", "intrastate": "0.02"}


def cents(amount):
    return Decimal(amount).quantize(Decimal("0.01"), ROUND_HALF_UP)


def usual_month(case, tariff="x5-pa", minutes=10_000, **call):
    """PIU 40 and PVU 25: 4,000 interstate minutes for $20, 1,500 VoIP for $6 and 4,500 intrastate for $90."""
    case.under(tariff).factor("piu", 40)
    case.factor("pvu_customer", 25)
    for jurisdiction, rate in RATES.items():
        case.rate(jurisdiction, rate, element="composite")
    case.call(minutes * 60, "terminating", far="", **call)


def bill(case, jurisdiction, quantity, rate=None, **columns):
    rate = RATES[jurisdiction] if rate is None else rate
    line = {
        "invoice_number": "A-1",
        "period": "2024-05",
        "end_office": case.name,
        "direction": "terminating",
        "jurisdiction": jurisdiction,
        "quantity": quantity,
        "rate": rate,
        "amount": cents(Decimal(quantity) * Decimal(rate)),
    }
    return case.add("billed/bills.csv", **line | columns)


def usual_bill(case, interstate=4000, voip=1500, intrastate=4500, **columns):
    """Gives the last line, the intrastate one."""
    quantities = {"interstate": interstate, "voip": voip, "intrastate": intrastate}
    return [bill(case, name, quantity, **columns) for name, quantity in quantities.items() if quantity][-1]


def causes(case, **where):
    return case.rows("fct_variances", "cause, amount_usd", **where)


ELEMENTS = {"local_switching": "0.03", "common_line": "0.02", "transport": "0.001"}


def by_element(case):
    """Originating intrastate minutes cost $0.06: switching $0.03, common line $0.02 and ten miles at $0.001."""
    tariff = f"{case.name}-tariff".lower()
    case.company.add("tariffs", tariff_id=tariff, name=tariff, state="PA")
    case.company.add("tariff_rules", tariff_id=tariff, rule="dispute_days", value=60)
    for jurisdiction, rates in [("intrastate", ELEMENTS), ("interstate", {"local_switching": "0.01"})]:
        for element, rate in rates.items():
            unit = "minute_mile" if element == "transport" else "minute"
            row = {"element": element, "jurisdiction": jurisdiction, "unit": unit, "rate": rate, "section": "4.1"}
            case.company.add("rates", tariff_id=tariff, effective_from="2011-01-01", **row)
    return case.under(tariff, {"transport_miles": 10})


def minutes_on(case, day, minutes, far="4125550101"):
    case.call(minutes * 60, on=day, calling_number="2155550100", called_number=far)


def element_line(case, element, quantity, rate=None, jurisdiction="intrastate", **columns):
    rate = ELEMENTS[element] if rate is None else rate
    miles = columns.pop("miles", 10 if element == "transport" else "")
    amount = cents(Decimal(quantity) * Decimal(rate) * (miles or 1))
    line = {"element": element, "miles": miles, "amount": amount, "direction": "originating"}
    if "usage_thru" in columns:
        line["period"] = ""
    return bill(case, jurisdiction, quantity, rate, **line | columns)


def element_bill(case, quantity, rates=(), **columns):
    return {name: element_line(case, name, quantity, dict(rates).get(name), **columns) for name in ELEMENTS}


def lump_sum(case, amount, **columns):
    line = {"invoice_number": "A-2", "period": "" if "usage_thru" in columns else "2024-05", "amount": amount}
    return case.add("billed/bills.csv", **line | columns)
