"""Many scenarios through one dbt build.

A scenario takes a `Case`, adds its input, calls `case.run()` and asserts. All scenarios of one `SharedRun` are in one
workspace, which is run once (see steps.py).

    shared = SharedRun()

    @shared.scenario
    def test_seconds_round_up(case):
        case.under("x5-pa").call(61)
        case.run()
        assert case.charges() == [("intrastate", "2")]
"""

from support.company import Case
from support.steps import SharedSteps, step


class SharedRun(SharedSteps):
    scenario = SharedSteps.test
    scenarios = SharedSteps.tests

    def __init__(self, as_of="2024-12-31", **settings):
        class Scenario(Case):
            @step
            def run(self):
                self.company.run(as_of)

        super().__init__(Scenario, **settings)
