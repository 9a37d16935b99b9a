"""Signs, units and adjustments. Local switching is $0.0224 a minute, so 1,000 minutes are $22.40."""

import pytest

from .test_layouts import with_likely_answers

HEAD, START = "Invoice,CIC,Period,CLLI,Juris,O/T,Element", "7,701,2026-08,ALDROHXADS0,INTER,O"


def bill(headings, *ends):
    rows = (f"{START},{end}" if end.startswith("Toll") else f"{START},Local Switching,{end}" for end in ends)
    return "\n".join([f"{HEAD},{headings}", *rows]) + "\n"


@pytest.mark.parametrize(
    ("heading", "charge", "credit", "flags"),
    [
        ("Type", "Usage", "Credit", []),
        ("Type", "Debit", "Credit", []),
        ("Type", "DR", "CR", []),
        ("Trans Type", "Rebill", "Reversal", []),
        ("Flag", "DR", "CR", []),
        ("Flag", "", "Credit", []),
        ("Type", "Usage", "Credit", ["--column", "credit=Type"]),
        ("Type", "Usage", "Gutschrift", ["--value", "kind:Gutschrift=credit"]),
        ("Flag", "S", "H", ["--column", "credit=Flag", "--value", "credit:S=DR", "--value", "credit:H=CR"]),
    ],
)
def test_a_word_gives_next_months_credit_its_sign(desk, heading, charge, credit, flags):
    headings, first = f"MOU,Rate,Amount,{heading}", f"1000,0.0224,22.40,{charge}"
    desk.put("b1.csv", bill(headings, first)).saved("b1.csv", *flags)
    desk.put("b2.csv", bill(headings, first, f"500,0.0224,11.20,{credit}") + "Total,,,,,,,,,11.20\n")
    assert (desk.lines("amount"), desk.differences()) == (["22.4", "22.4", "-11.2"], [])


def test_a_credit_with_columns_for_each_element(desk):
    head = "Invoice,CIC,Period,CLLI,Juris,O/T,MOU,Local Switching Rate,Tandem Termination Rate,Total,CR/DR"
    desk.put("b.csv", f"{head}\n{START},1000,0.0224,0.0019,24.30,CR\n").saved("b.csv")
    assert (desk.lines("amount"), desk.differences()) == (["-22.4", "-1.9"], [])


@pytest.mark.parametrize(
    ("answer", "usd"), [(["--column", "credit=Type"], "-11.2"), (["--value", "kind:Reversal=adjustment"], "11.2")]
)
def test_an_unsigned_reversal_among_signed_amounts_is_a_question(desk, answer, usd):
    headings = "MOU,Rate,Amount,Type"
    desk.put("b1.csv", bill(headings, "1000,0.0224,22.40,Usage")).saved("b1.csv")
    desk.put("b2.csv", bill(headings, "100,0.0224,-2.24,Reversal", "500,0.0224,11.20,Reversal"))
    assert desk.problems()[0].startswith("billed/b2.csv, row 3, column kind: 'Reversal' marks an amount with no minus")
    assert "Likely: --column credit=Type" in desk.inspect("b2.csv")[1]
    desk.saved("b2.csv", *answer)
    assert desk.lines("amount") == ["22.4", "-2.24", usd]


def test_an_unknown_mark_is_a_question(desk):
    output = desk.put("b.csv", bill("MOU,Rate,Amount,CR/DR", "1,1,1,DR", "1,1,1,RV")).inspect("b.csv")[1]
    assert "Does 'RV' mark a credit or a debit?" in output


@pytest.mark.parametrize(
    ("headings", "minutes", "queries", "scale"),
    [
        ("MOU,Rate (cents),Amount", "1000,2.24,22.40", "500,0.02,0.10", {"rate": "1/100"}),
        ("MOU,Rate ¢,Amount in cents", "1000,2.24,2240", "500,0.02,10", {"rate": "1/100", "amount": "1/100"}),
        ('MOU,"Rate per 1,000 MOU",Amount', "1000,22.4,22.40", "500,0.0002,0.10", {"rate": "1/1000"}),
        ("MOU (100s),Rate per 100 MOU,Amount", "10,2.24,22.40", "5,0.02,0.10", {"quantity": "100", "rate": "1/100"}),
        ("MOU (000s),Rate,Amount", "1,0.0224,22.40", "500,0.0002,0.10", {"quantity": "1000"}),
        ("Seconds,Rate,Amount", "60000,0.0224,22.40", "500,0.0002,0.10", {"quantity": "1/60"}),
    ],
)
def test_a_unit_in_a_heading_is_taken_where_the_amounts_prove_it(desk, headings, minutes, queries, scale):
    desk.put("b.csv", bill(headings, minutes, minutes, f"Toll Free Query,{queries}")).saved("b.csv")
    assert desk.sources[0]["scale"] == scale
    assert desk.lines("quantity rate amount")[1:] == ["1000 0.0224 22.4", "500 0.0002 0.1"]


def test_an_elements_name_may_follow_the_word_rate(desk):
    head = "Invoice,CIC,Period,CLLI,Juris,O/T,MOU,Rate Local Switching,Rate Tandem Termination"
    desk.put("b.csv", f"{head}\n{START},1000,0.0224,0.0019\n").saved("b.csv")
    assert desk.lines("element amount") == ["Local Switching 22.4", "Tandem Termination 1.9"]


def test_a_circuit_is_not_counted_in_hundreds(desk):
    text = bill("MOU (100s),Rate per 100 MOU,Amount,Circuit", "10,2.24,22.40,") + "7,701,2026-08,,,,DS1,2,70,140,EF-1"
    desk.put("b.csv", text).saved("b.csv")
    assert desk.lines("quantity rate") == ["1000 0.0224", "2 70"]


def test_a_unit_that_the_amounts_do_not_prove_is_a_question_and_stops_a_run(desk):
    desk.workspace.settings_file.write_text("company: A\nsources: [{files: '*', table: billed}]\n")
    desk.put("b.csv", bill("MOU,Rate (cents),Amount", "1000,0.0224,22.40"))
    assert "Its source gives no `scale` for 'Rate (cents)'." in desk.problems()[0]
    assert "--scale rate=1." in desk.inspect("b.csv")[1]
    assert "'0' is not a factor" in desk.inspect("b.csv", "--scale", "rate=0")[1]
    desk.saved("b.csv", "--scale", "rate=1")
    assert desk.lines("rate") == ["0.0224"]


@pytest.mark.parametrize(
    ("headings", "plain", "adjusted"),
    [
        ("Amount,Adjustment,Net Amount", "22.40,0.00,22.40", "32.40,-10.00,22.40"),
        ("Amount,Adj,Total", "22.40,,22.40", "32.40,10.00,22.40"),
        ("Amount,Credit,Net Amount", "22.40,,22.40", "32.40,10.00,22.40"),
        ("Amount,Adjustment", "22.40,0.00", "32.40,(10.00)"),
        ("Adjustment,Amount", "0,22.40", "-10.00,22.40"),
    ],
)
def test_a_rows_adjustment_is_a_line_of_its_own(desk, headings, plain, adjusted):
    desk.put("b1.csv", bill(f"MOU,Rate,{headings}", f"1000,0.0224,{plain}")).saved("b1.csv")
    total = "" if headings.startswith("Adj") else f"Total,,,,,,,,,{adjusted}\n"
    desk.put("b2.csv", bill(f"MOU,Rate,{headings}", f"1000,0.0324,{adjusted}") + total)
    assert desk.lines("input_row element quantity rate amount") == [
        "2 Local Switching 1000 0.0224 22.4",
        "2 Local Switching 1000 0.0324 32.4",
        "2 Local Switching - - -10",
    ]
    assert desk.differences() == []


def test_of_two_unknown_amounts_the_one_that_multiplies_out_is_offered(desk):
    ends = "77,1000,0.0224,9.99,22.40", "Toll Free Query,77,500,0.004,9.99,2.00"
    with_likely_answers(desk, "b.csv", bill("Messages,Minutes,Rate,Prior Month Amount,Current Amount", *ends))
    assert desk.lines("quantity amount") == ["1000 22.4", "500 2"]


def test_two_directions_minutes_with_one_amount_are_refused_plainly(desk):
    text = bill("Orig MOU,Term MOU,Rate,Amount", "600,400,0.0224,22.40").replace(",O/T,", ",").replace(",O,", ",")
    status, output = desk.put("b.csv", text).inspect("b.csv", "--write")
    assert (status, "'Orig MOU' and 'Term MOU' side by side" in output) == (1, True)


@pytest.mark.parametrize("other_rate", ["0,0224", "0.0224"])
def test_the_amount_tells_thousands_from_a_decimal_comma(desk, other_rate):
    text = bill("MOU,Rate,Amount", "a", "b", "c").replace(",", ";").replace(";a", ";2,380;0,0224;53,31")
    text = text.replace(";b", ";2,380;0,0224;0,05").replace(";c", f";1000;{other_rate};22,40")
    desk.put("b.csv", text).saved("b.csv")
    assert desk.lines("quantity") == ["2380", "2.38", "1000"]
