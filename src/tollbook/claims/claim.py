"""Claims what no claim holds yet: a run, a row for each effect, a run that takes them in, and their documents."""

import datetime as dt
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from tollbook import pipeline
from tollbook.claims.entries import enter_claims, new_claim_ids
from tollbook.claims.scope import Scope, find_scope
from tollbook.documents.claims.content import read_claim
from tollbook.documents.claims.letter import claim_letter, lacking_in_letter
from tollbook.documents.claims.workbook import write_claim_workbook
from tollbook.documents.names import safe_name
from tollbook.files import empty_folder, swap_in
from tollbook.inputs.today import today_in
from tollbook.problems import quoted
from tollbook.progress import Progress
from tollbook.publication import is_payers
from tollbook.publish.database import published
from tollbook.sql import Connection, Record, records, value
from tollbook.workspace import Workspace


@dataclass
class ClaimResult:
    scope: Scope
    is_payer: bool
    earlier: list[Record]
    """The rows of fct_claims that held errors of this scope already."""
    out_of_time_usd: Decimal
    """The part of the new claims that is past the tariff's deadline."""
    added: list[Record] = field(default_factory=list)
    entered_in: Path | None = None
    folders: dict[str, Path] = field(default_factory=dict)
    """Of the claims whose documents were written now, by claim_id."""


def make_claims(
    workspace: Workspace,
    account: str,
    period: dt.date,
    cause: str | None = None,
    end_office: str | None = None,
    as_of: dt.date | None = None,
    progress: Progress | None = None,
) -> ClaimResult:
    """Also writes the documents of earlier claims that have none, so a command that was cut short can be repeated."""
    as_of, progress = as_of or today_in(workspace), progress or Progress()
    with workspace.locked():
        pipeline.run_locked(workspace, as_of, progress)
        with published(workspace) as marts:
            scope = find_scope(marts, account, period, cause, end_office)
            rows = _new_rows(workspace, marts, scope, as_of)
            result = ClaimResult(
                scope,
                is_payers(marts),
                _claims_within(marts, scope),
                value(marts, f"select coalesce(sum(out_of_time_usd), 0) from fct_bill_errors where {scope.where}"),
            )
        if rows:
            result.entered_in = enter_claims(workspace, rows)
            pipeline.run_locked(workspace, as_of, progress)
        with published(workspace) as marts:
            for claim in _claims_within(marts, scope):
                is_new = any(claim["claim_id"] == row["claim_id"] for row in rows)
                result.added += [claim] * is_new
                folder = workspace.claims / safe_name(claim["claim_id"])
                if is_new or (claim["open_usd"] and not claim["unmatched_usd"] and not folder.exists()):
                    _write_documents(marts, claim["claim_id"], folder, progress)
                    result.folders[claim["claim_id"]] = folder
    return result


def _new_rows(workspace: Workspace, marts: Connection, scope: Scope, as_of: dt.date) -> list[Record]:
    unclaimed = records(
        marts,
        f"""
        select effect, sum(to_claim_usd + out_of_time_usd) as amount from fct_bill_errors where {scope.where}
        group by effect having amount > 0 order by effect""",
    )
    narrowed = {"opened_on": as_of, "cause": scope.cause, "end_office": scope.end_office}
    return [
        {"claim_id": claim_id, "account_id": scope.account_id, "period": scope.period} | amounts | narrowed
        for amounts, claim_id in zip(unclaimed, new_claim_ids(workspace, marts), strict=False)
    ]


def _claims_within(marts: Connection, scope: Scope) -> list[Record]:
    holding = f"select claim_id from fct_claim_lines where {scope.where}"
    return records(marts, f"from fct_claims where claim_id in ({holding}) order by opened_on, claim_id")


def _write_documents(marts: Connection, claim_id: str, folder: Path, progress: Progress) -> None:
    claim = read_claim(marts, claim_id)
    draft = empty_folder(folder.with_name(".draft"))
    (draft / f"{folder.name}.pdf").write_bytes(claim_letter(claim))
    write_claim_workbook(claim, draft / f"{folder.name}.xlsx")
    swap_in(draft, folder)
    if characters := lacking_in_letter(claim):
        progress.notice(
            f"The letter of {claim_id} prints ? for {quoted(''.join(characters))}, which its font lacks. "
            "To change that, respell them in your inputs, delete the claim's folder and repeat this command."
        )
