"""Seeded wrong bills, and corrections in every form. Each public function is a scenario."""

from decimal import Decimal
from random import Random

from support.bills import ELEMENTS, by_element, cents, element_line, lump_sum, minutes_on

BILLS = 40
LATER = {"invoice_number": "A-2"}


def _account(case, name, minutes):
    account = by_element(case.company.case(f"{case.name}-{name}"))
    minutes_on(account, "2024-05-10", minutes)
    return account


def _wrong_terms(random, minutes):
    """The minutes, and each element's rate and miles, with one to three of them wrong."""
    faults = random.sample(["minutes", "miles", "local_switching", "common_line"], random.randint(1, 3))
    terms = {}
    for element, rate in ELEMENTS.items():
        factor = random.choice(["0.5", "0.8", "1.3", "2"]) if element in faults else 1
        miles = random.choice([4, 20, 24]) if "miles" in faults else 10
        terms[element] = (Decimal(rate) * Decimal(factor), miles if element == "transport" else "")
    return minutes + (random.choice([-1, 1]) * random.randrange(100, 500) if "minutes" in faults else 0), terms


def _lines(account, minutes, terms, **columns):
    return [element_line(account, name, minutes, rate, miles=miles, **columns) for name, (rate, miles) in terms.items()]


def _total(lines):
    return sum(Decimal(line["amount"]) for line in lines)


def _at_risk(account):
    rows = account.rows("fct_variances", "amount_usd")
    return sum(abs(Decimal(amount)) for (amount,) in rows)


def corrected_bills(case):
    random, accounts = Random(3), []
    right = {element: (Decimal(rate), 10 if element == "transport" else "") for element, rate in ELEMENTS.items()}
    for number in range(BILLS):
        minutes = random.randrange(1000, 9000)
        account = _account(case, number, minutes)
        billed, terms = _wrong_terms(random, minutes)
        lines = _lines(account, billed, terms)
        owed = sum(cents(minutes * rate * (miles or 1)) for rate, miles in right.values()) - _total(lines)
        if number % 4 == 0:
            _lines(account, -billed, terms, **LATER)
            _lines(account, minutes, right, **LATER)
        elif number % 4 == 1:
            for element, (rate, miles) in terms.items():
                if difference := right[element][0] * (right[element][1] or 1) - rate * (miles or 1):
                    quantity = billed if difference > 0 else -billed
                    element_line(account, element, quantity, abs(difference), miles="", **LATER)
            if billed != minutes:
                _lines(account, minutes - billed, right, **LATER)
        elif number % 4 == 2:
            lump_sum(account, owed)
        else:
            part = cents(owed * Decimal(random.random()))
            lump_sum(account, part, end_office=account.name)
            lump_sum(account, owed - part, invoice_number="A-3")
        accounts.append(account)
    case.run()
    assert [account.name for account in accounts if _at_risk(account)] == []


def partly_corrected_bills(case):
    random, pairs = Random(4), []
    for number in range(BILLS):
        minutes = random.randrange(1000, 9000)
        wrong = _wrong_terms(random, minutes)
        before, after = (_account(case, f"{number}{twin}", minutes) for twin in "ab")
        _lines(before, *wrong)
        owed = minutes * Decimal("0.06") - _total(_lines(after, *wrong))
        # A share of what is owed, written as minutes of any element at any rate.
        rate = Decimal(random.choice(["0.005", "0.02", "0.03", "0.06"]))
        quantity = int(owed * Decimal(random.uniform(0.1, 0.9)) / rate)
        element_line(after, random.choice(["local_switching", "common_line", ""]), quantity, rate, **LATER)
        pairs.append((before, after))
    case.run()
    assert [after.name for before, after in pairs if _at_risk(after) > _at_risk(before)] == []


def reshaped_bills(case):
    random, pairs = Random(5), []
    for number in range(BILLS):
        # Whole hundreds of minutes make whole cents, so the pieces add up to their line.
        minutes = random.randrange(10, 90) * 200
        billed, terms = _wrong_terms(random, minutes)
        lines = [(name, billed // 200 * 200, rate, miles, "A-1") for name, (rate, miles) in terms.items()]
        name, quantity, rate, miles, _ = random.choice(lines)
        lines += random.choice(
            [[], [(name, quantity, rate, miles, "A-2")], [("common_line", quantity, Decimal("0.004"), "", "A-2")]]
        )
        pieces = []
        for name, quantity, *rest in lines:
            part = random.choice([0, quantity // 2, random.randrange(1, quantity // 100) * 100])
            pieces += [(name, each, *rest) for each in (part, quantity - part) if each]
        random.shuffle(pieces)
        twins = [_account(case, f"{number}{twin}", minutes) for twin in "ab"]
        for account, shape in zip(twins, (lines, pieces), strict=True):
            for name, quantity, rate, miles, invoice_number in shape:
                element_line(account, name, quantity, rate, miles=miles, invoice_number=invoice_number)
        pairs.append(twins)
    case.run()
    found = "cause, element, amount_usd, invoice_number"
    for whole, split in pairs:
        assert whole.rows("fct_variances", found) == split.rows("fct_variances", found), split.name
