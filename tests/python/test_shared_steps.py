"""The harness itself, with steps that only take notes."""

import pytest
from support.company import Case
from support.steps import SharedSteps, step


class Noting(Case):
    @step
    def first(self):
        self.company.seen = [row["account_id"] for row in self.company.files["inputs/accounts.csv"]]
        self.company.call_files = list(self.company.folder.glob("cdrs/*"))

    @step
    def second(self):
        if self.company.files["inputs/payments.csv"]:
            raise ValueError("a payment is refused")


@pytest.fixture
def steps():
    return SharedSteps(Noting)


def test_a_step_sees_every_tests_input_except_that_of_a_test_that_failed(steps, tmp_path_factory):
    @steps.test
    def broken(case):
        case.under("x5-pa")
        (case.company.folder / "cdrs").mkdir()
        (case.company.folder / "cdrs/half.csv").touch()
        case.no_such_method()

    def sound(case):
        case.under("x5-pa")
        case.first()
        assert (case.company.seen, case.company.call_files) == (["CASE1", "CASE2"], [])

    for test in [steps.test(sound), steps.test(sound)]:
        test(tmp_path_factory)
    with pytest.raises(AttributeError) as raised:
        broken(tmp_path_factory)
    assert raised.traceback[-1].name == "broken"


@pytest.mark.parametrize(
    ("calls", "complaint"),
    [
        ([], "never calls first"),
        (["second"], "Call first"),
        (["first", "first"], "Call second"),
        (["first", "second", "second"], "No step is left"),
        (["first", "fail"], "the test's own"),
        (["first", "second", "fail"], "the test's own"),
    ],
)
def test_a_failure_after_any_step_or_a_step_out_of_turn_fails_the_test(steps, tmp_path_factory, calls, complaint):
    @steps.test
    def test(case):
        case.fail = lambda: pytest.fail("the test's own")
        for name in calls:
            getattr(case, name)()

    with pytest.raises(pytest.fail.Exception, match=complaint):
        test(tmp_path_factory)


def test_a_step_that_fails_fails_only_the_tests_that_wait_for_it(steps, tmp_path_factory):
    @steps.test
    def waits(case):
        case.add("payments")
        case.first()
        case.second()

    stops_early = steps.test(lambda case: case.first())
    stops_early(tmp_path_factory)
    with pytest.raises(AssertionError, match=r"second\(\) failed: a payment is refused"):
        waits(tmp_path_factory)
