"""Lets many tests share slow steps, such as a dbt build, while each reads as a plain function.

Each test gets a case of its own in one workspace. When it calls a method marked `@step`, it is paused (that is what
greenlet is for). Once every test is paused there, the step is taken once, and each test goes on from its call.

A test that fails is left out of the later steps, and the rows that it has added since the last step are taken back.
A step that fails, as when one test's input is refused, fails all the tests that wait for it.
"""

from contextlib import contextmanager

import pytest
from greenlet import getcurrent, greenlet

from support.company import Company

OUTCOMES = (Exception, pytest.fail.Exception, pytest.skip.Exception)


def step(method):
    """Marks a method of a case as shared. Tests call the steps in the order of the class, and may stop after any."""

    def wait(case):
        __tracebackhide__ = True
        due = case.steps_left[0] if case.steps_left else None
        if due is not method:
            advice = f"Call {due.__name__}() first." if due else "No step is left."
            pytest.fail(f"{method.__name__}() is out of turn. {advice}")
        case.steps_left = case.steps_left[1:]
        if failure := getcurrent().parent.switch():
            raise AssertionError(f"The shared step {method.__name__}() failed: {failure}") from failure

    wait.take = method
    return wait


class SharedSteps:
    def __init__(self, case_class, **settings):
        """`case_class` is a `Case` with steps, and `settings` go in tollbook.yml."""
        self._case_class, self._settings = case_class, settings
        self._steps = [method.take for method in vars(case_class).values() if hasattr(method, "take")]
        self._tests = []
        self._company = self._failure = None

    def test(self, function):
        """Decorates a test whose one argument is its case."""
        paused = self._add(function, ())

        def test(tmp_path_factory):
            __tracebackhide__ = True
            self._finish(paused, tmp_path_factory)

        return test

    def tests(self, *examples):
        """One test for each tuple of further arguments."""

        def decorate(function):
            names = ["-".join(map(str, example)) for example in examples]

            @pytest.mark.parametrize("paused", [self._add(function, example) for example in examples], ids=names)
            def test(paused, tmp_path_factory):
                __tracebackhide__ = True
                self._finish(paused, tmp_path_factory)

            return test

        return decorate

    def company(self, tmp_path_factory):
        """As the last step left it."""
        __tracebackhide__ = True
        self._take_steps_once(tmp_path_factory)
        if self._failure:
            raise self._failure
        return self._company

    def _add(self, function, arguments):
        self._tests.append(_PausedTest(function, arguments))
        return self._tests[-1]

    def _finish(self, test, tmp_path_factory):
        __tracebackhide__ = True
        self._take_steps_once(tmp_path_factory)
        if not test.has_ended:
            test.go_on(self._failure)
        if test.failure:
            raise test.failure

    def _take_steps_once(self, tmp_path_factory):
        if self._company:
            return
        self._company = Company(tmp_path_factory.mktemp("shared"), **self._settings)
        for position, test in enumerate(self._tests):
            test.case = self._case_class(self._company, f"CASE{position}")
            test.case.steps_left = self._steps
        for method in self._steps:
            for test in self._tests:
                if not test.has_ended:
                    with _undone_on_failure(test, self._company):
                        test.go_on()
            try:
                method(self._case_class(self._company, "ALL"))
            except OUTCOMES as error:
                self._failure = error
                return


class _PausedTest:
    def __init__(self, function, arguments):
        self.function, self.arguments = function, arguments
        self.case = self.greenlet = self.failure = None
        self.has_ended = False

    def go_on(self, step_failure=None):
        """Runs the test as far as its next step or its end."""
        if self.greenlet is None:
            self.greenlet = greenlet(self._run)
        self.greenlet.switch(step_failure)

    def _run(self, _):
        __tracebackhide__ = True
        steps = self.case.steps_left
        try:
            self.function(self.case, *self.arguments)
            if self.case.steps_left == steps:
                pytest.fail(f"{self.function.__name__} never calls {steps[0].__name__}().", pytrace=False)
        except OUTCOMES as error:
            self.failure = error
        self.has_ended = True


@contextmanager
def _undone_on_failure(test, company):
    """Half of a test's input might be refused, which would fail the step for all."""
    rows = {name: list(rows) for name, rows in company.files.items()}
    call_files = set(company.folder.glob("cdrs/**/*.*"))
    yield
    if test.failure:
        for name in company.files:
            company.files[name] = rows.get(name, [])
        for path in set(company.folder.glob("cdrs/**/*.*")) - call_files:
            path.unlink()
