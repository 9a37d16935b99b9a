"""Seeded months of usage with their bills, worked out here in decimals. Each function is a scenario."""

from collections import Counter
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal
from random import Random

from support.bills import bill, causes, cents

BILLS = 60
STEPS = ("volume", "jurisdiction", "voip", "rate", "arithmetic")


def _split(minutes, piu, pvu):
    interstate = cents(Decimal(minutes) * piu / 100)
    voip = cents((minutes - interstate) * pvu / 100)
    return {"interstate": interstate, "voip": voip, "intrastate": minutes - interstate - voip}


def _cost(minutes, piu, pvu, rates):
    return sum(cents(quantity * rates[name]) for name, quantity in _split(minutes, piu, pvu).items())


def _rates(random):
    ranges = {"interstate": (3000, 6000), "voip": (1000, 2500), "intrastate": (15_000, 30_000)}
    return {name: Decimal(random.randrange(*millionths)).scaleb(-6) for name, millionths in ranges.items()}


def _account(case, number, random, routes):
    """Gives the account's case, its factors, and the minutes and rates of each route."""
    account = case.company.case(f"{case.name}-{number}").under("x5-pa")
    piu, pvu = random.randrange(5, 60), random.randrange(5, 50)
    account.factor("piu", piu)
    account.factor("pvu_customer", pvu)
    usage = {route: (random.randrange(5000, 44_000), _rates(random)) for route in routes}
    for route, (minutes, rates) in usage.items():
        account.call(minutes * 60, "terminating", far="", route=route)
        for name, rate in rates.items():
            account.rate(name, rate, element="composite", route=route)
    return account, piu, pvu, usage


def _bill_lines(account, quantities, rates, by_element, **columns):
    lines = []
    for name, quantity in quantities.items():
        elements = {"port": Decimal("0.0007"), "switching": rates[name] - Decimal("0.0007")}
        for element, rate in (elements if by_element else {"": rates[name]}).items():
            lines.append(bill(account, name, quantity, rate, element=element, **columns))
    return lines


def right_bills(case):
    random, accounts = Random(1), []
    for number in range(BILLS):
        account, piu, pvu, usage = _account(case, number, random, random.sample(["direct", "common", "tandem"], 2))
        by_element, names_route = random.random() < 0.5, random.random() < 0.5
        rounding = random.choice([None, ROUND_CEILING, ROUND_HALF_UP])
        for route, (minutes, rates) in usage.items():
            quantities = _split(minutes, piu, pvu)
            if rounding:
                quantities = {name: quantity.quantize(1, rounding) for name, quantity in quantities.items()}
            _bill_lines(account, quantities, rates, by_element, route=route if names_route else "")
        accounts.append(account)
    case.run()
    assert [(account.name, found) for account in accounts if (found := causes(account))] == []


def faulty_bills(case):
    random, planted = Random(2), []
    for number in range(BILLS):
        account, piu, pvu, usage = _account(case, number, random, ["direct"])
        minutes, rates = usage["direct"]
        faults = random.sample([*STEPS, "duplicate"], random.choice([1, 1, 2, 3, 4, 6]))
        expected = cost = _cost(minutes, piu, pvu, rates)
        terms, amounts = [minutes, piu, pvu, rates], Counter()
        wrong = [minutes + random.choice([-1, 1]) * random.randrange(500, 3000), piu + 20, pvu + 30]
        for position, term in enumerate([*wrong, rates | {"intrastate": rates["intrastate"] + Decimal("0.003")}]):
            if STEPS[position] in faults:
                terms[position] = term
                amounts[STEPS[position]], cost = _cost(*terms) - cost, _cost(*terms)
        by_element = len(faults) > 1 and random.random() < 0.5
        lines = _bill_lines(account, _split(*terms[:3]), terms[3], by_element)
        if "arithmetic" in faults:
            amounts["arithmetic"] = Decimal(random.randrange(100, 900)).scaleb(-2)
            random.choice(lines)["amount"] += amounts["arithmetic"]
        if "duplicate" in faults:
            lines.append(account.add("billed/bills.csv", **random.choice(lines) | {"invoice_number": "A-2"}))
            amounts["duplicate"] = lines[-1]["amount"]
        planted.append((account, amounts, sum(line["amount"] for line in lines) - expected))
    case.run()
    for account, amounts, difference in planted:
        found = {cause: Decimal(amount) for cause, amount in causes(account)}
        assert sum(found.values()) == difference, account.name
        assert found.keys() == amounts.keys(), account.name
        # With several faults, the cents that each line's rounding adds belong to none of them in particular.
        rounding = Decimal("0.05") if len(amounts) > 1 else 0
        assert all(abs(found[cause] - amount) <= rounding for cause, amount in amounts.items()), account.name
