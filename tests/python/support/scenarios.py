"""Many scenarios through one dbt build.

A scenario is a generator that takes a `Case`: it arranges, yields, then asserts. All scenarios of one `SharedRun`
arrange in one workspace, which is run once.

    shared = SharedRun()

    @shared.scenario
    def test_seconds_round_up(case):
        case.under("x5-pa").call(61)
        yield
        assert case.charges() == [("intrastate", "2")]
"""

import pytest

from support.company import Company


class SharedRun:
    def __init__(self, as_of="2024-12-31", **settings):
        self.as_of, self.settings = as_of, settings
        self._scenarios = []
        self._waiting = None
        self._failure = None

    def scenario(self, generator):
        position = self._register(generator, ())

        def test(tmp_path_factory):
            self._finish(position, tmp_path_factory)

        return test

    def scenarios(self, *examples):
        """One scenario for each tuple of further arguments."""

        def decorate(generator):
            positions = [self._register(generator, example) for example in examples]

            @pytest.mark.parametrize("position", positions, ids=["-".join(map(str, each)) for each in examples])
            def test(position, tmp_path_factory):
                self._finish(position, tmp_path_factory)

            return test

        return decorate

    def _register(self, generator, arguments):
        self._scenarios.append((generator, arguments))
        return len(self._scenarios) - 1

    def _finish(self, position, tmp_path_factory):
        if self._waiting is None and self._failure is None:
            try:
                self._waiting = self._run(Company(tmp_path_factory.mktemp("shared"), **self.settings))
            except Exception as error:
                self._failure = error
                raise
        if self._failure:
            pytest.fail(f"The shared run failed: {self._failure}", pytrace=False)
        assert next(self._waiting[position], "ended") == "ended", "A scenario yields once."

    def _run(self, company):
        waiting = [
            generator(company.case(f"CASE{position}"), *arguments)
            for position, (generator, arguments) in enumerate(self._scenarios)
        ]
        for scenario in waiting:
            next(scenario)
        company.run(self.as_of)
        return waiting
