"""A close: a run that stages its periods in the ledger, and commits them once its checks have passed."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field

from tollbook import pipeline
from tollbook.closing.checklist import Checklist, read_checklist
from tollbook.closing.drafts import behind_the_invoices, changed_by_a_close, freeze
from tollbook.closing.order import check_order
from tollbook.formatting import month_name
from tollbook.inputs.settings import read_settings
from tollbook.inputs.spec import Inputs
from tollbook.inputs.today import today_in
from tollbook.problems import Problem, RefusalError
from tollbook.progress import Progress
from tollbook.run_fingerprint import open_ledger
from tollbook.sql import Connection, records
from tollbook.store.ledger import Ledger
from tollbook.store.manifest import Manifest
from tollbook.version import __version__
from tollbook.warehouse.build import BUILD, open_warehouse, refuse_failures
from tollbook.warehouse.dbt import Dbt
from tollbook.warehouse.ledger_sources import add_ledger, begin_closing
from tollbook.workspace import Workspace


@dataclass(frozen=True)
class CloseOptions:
    allow_held: bool = False
    accept_adjustments: bool = False
    dry_run: bool = False


@dataclass
class CloseResult:
    already_closed: list[dt.date] = field(default_factory=list)
    checklists: list[Checklist] = field(default_factory=list)


class StoppedError(RefusalError):
    """The checklist has stopped the close. out/ is up to date, and shows the drafts."""

    def __init__(self, headline: str, problems: list[Problem], checklist: Checklist) -> None:
        super().__init__(headline, problems)
        self.checklist = checklist


def close_periods(
    workspace: Workspace,
    bill_dates: Mapping[dt.date, dt.date | None],
    as_of: dt.date | None = None,
    options: CloseOptions | None = None,
    progress: Progress | None = None,
    engine: str = "duckdb",
) -> CloseResult:
    """Closes all of the periods or none, in one run. A bill date of None is the as-of date.

    Periods that are closed already are left as they are. A dry run stops after its first open period.
    """
    as_of, progress = as_of or today_in(workspace), progress or Progress()
    with workspace.locked():
        ledger, settings = open_ledger(workspace), read_settings(workspace).values
        if settings["role"] == "payer":
            raise RefusalError(
                "A payer issues no invoices, so it has nothing to close (role: payer in tollbook.yml). "
                "`tollbook run` shows what to approve and what to withhold."
            )
        closed = sorted({close.period for close in ledger.closes} & bill_dates.keys())
        to_close = {period: bill_dates[period] or as_of for period in sorted(bill_dates) if period not in closed}
        check_order(to_close, ledger, settings["first_period"], as_of)
        closer = _Closer(workspace, to_close, as_of, options or CloseOptions(), progress)
        pipeline.run_locked(workspace, as_of, progress, closer.stage if to_close else None, engine)
    if closer.stopped:
        raise closer.stopped
    return CloseResult(closed, closer.checklists)


@dataclass
class _Closer:
    workspace: Workspace
    bill_dates: dict[dt.date, dt.date]
    as_of: dt.date
    options: CloseOptions
    progress: Progress
    checklists: list[Checklist] = field(default_factory=list)
    stopped: StoppedError | None = None
    """Raised only after the run has published, so that the marts which it points to are there."""

    def stage(self, manifest: Manifest, ledger: Ledger, inputs: Inputs, fingerprints: dict[str, str], dbt: Dbt) -> None:
        facts = {
            "closed_on": self.as_of,
            "version": __version__,
            "inputs": fingerprints,
            "call_files": {load.fingerprint: load.file_name for load in manifest.loads},
        }
        for period, bill_date in self.bill_dates.items():
            with open_warehouse(self.workspace, inputs.settings) as warehouse:
                add_ledger(warehouse, ledger)
                begin_closing(warehouse, period, bill_date)
            drafting = ["run", "--select", *behind_the_invoices(dbt.graph)]
            refuse_failures(dbt.invoke(drafting, f"Making the invoices of {month_name(period)}", self.progress))
            with open_warehouse(self.workspace, inputs.settings) as warehouse:
                checklist = read_checklist(warehouse, period, bill_date)
                self.checklists.append(checklist)
                has_start = bool(ledger.closes or inputs.settings["first_period"])
                self.stopped = obstacles(checklist, self.options, has_start, _taken(warehouse))
                if self.stopped or self.options.dry_run:
                    del ledger.closes[ledger.committed :]
                    break
                if not ledger.closes:
                    manifest.save()
                overrides = {
                    "allowed_held": bool(checklist.held_problems),
                    "accepted_adjustments": bool(checklist.adjustment_problems),
                }
                freeze(warehouse, ledger, period, {"bill_date": bill_date, **overrides, **facts})
        with open_warehouse(self.workspace, inputs.settings) as warehouse:
            add_ledger(warehouse, ledger)
        if len(ledger.closes) > ledger.committed:
            models, stage = changed_by_a_close(dbt.graph), "Booking the invoices"
        else:
            models, stage = behind_the_invoices(dbt.graph), "Restoring the drafts"
        refuse_failures(dbt.invoke([*BUILD, "--select", *models], stage, self.progress))


def _taken(warehouse: Connection) -> set[str]:
    balances = records(warehouse, "select invoice_number from staging.stg_opening_balances")
    return {row["invoice_number"].casefold() for row in balances}


def obstacles(checklist: Checklist, options: CloseOptions, has_start: bool, taken: set[str]) -> StoppedError | None:
    problems: list[Problem] = []
    ways = []
    if checklist.held_problems and not options.allow_held:
        problems += checklist.held_problems
        ways.append("Fix what is held or rejected, or pass --allow-held to bill it later as an adjustment.")
    if checklist.adjustment_problems and not options.accept_adjustments:
        problems += checklist.adjustment_problems
        ways.append("Adjustments are over adjustment_limit_usd: check them, then pass --accept-adjustments.")
    if not (has_start or checklist.invoices or checklist.held_problems):
        ways.append("It has nothing to bill. If billing does start there, set first_period in tollbook.yml.")
    if reused := [row["invoice_number"] for row in checklist.invoices if row["invoice_number"].casefold() in taken]:
        ways.append(f"{reused[0]} is the number of an opening balance. Set another invoice_prefix in tollbook.yml.")
    if not ways:
        return None
    return StoppedError(" ".join([f"{month_name(checklist.period)} is not closed.", *ways]), problems, checklist)
