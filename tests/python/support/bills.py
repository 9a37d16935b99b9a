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
