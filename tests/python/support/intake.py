"""The loader alone, which needs no dbt, and made-up records in each format."""

import csv
import io
import zipfile

import openpyxl
import yaml

from tollbook.inputs.settings import read_settings
from tollbook.intake.loading import load_calls, plan_loads
from tollbook.intake.sources import read_sources
from tollbook.intake.streaming import load_jobs
from tollbook.sql import connect, parquet_rows, records
from tollbook.store import schema
from tollbook.store.manifest import Manifest
from tollbook.workspace import Workspace

HEADER = "started_at,duration_seconds,direction,calling_number,called_number,carrier,end_office,call_id"
OFFICE = {"direction": "terminating", "carrier": "0288", "end_office": "PHLAPA01DS0"}


def call(number=1, **changes):
    """A line in our own layout. Its seconds are ten times its number."""
    cells = [f"2024-05-02 09:{number % 60:02}:00", 10 * number, "terminating", "4125550101", "2155550100"]
    usual = dict(zip(HEADER.split(","), [*cells, "0288", "PHLAPA01DS0", f"c{number}"], strict=True))
    return ",".join(map(str, (usual | changes).values()))


def log(*lines, header=HEADER):
    """Numbers stand for calls."""
    return "".join(f"{call(line) if isinstance(line, int) else line}\n" for line in (header, *lines))


def asterisk(number=1, channel="SIP/att-0000001a", dstchannel="SIP/100-0000001b", disposition="ANSWERED", **changes):
    at = f"2024-05-02 09:{number % 60:02}:00"
    cells = {"accountcode": "", "src": "4125550101", "dst": "2155550100", "dcontext": "in", "clid": '"A, B" <1>'}
    cells |= {"channel": channel, "dstchannel": dstchannel, "lastapp": "Dial", "lastdata": "SIP/100,20"}
    cells |= {"start": at, "answer": at, "end": at, "duration": 10 * number + 5, "billsec": 10 * number}
    cells |= {"disposition": disposition, "amaflags": "DOCUMENTATION", "uniqueid": f"1714640400.{number}"}
    return as_csv([(cells | changes).values()], quoting=csv.QUOTE_NONNUMERIC)


def freeswitch(number=1, answered=True):
    at = f"2024-05-02 09:{number % 60:02}:00"
    cells = ["A", "4125550101", "2155550100", "public", at, at if answered else "", at, 10 * number + 5, 10 * number]
    return as_csv([[*cells, "NORMAL_CLEARING", f"u{number}", "", "0288", "PCMU", "PCMU"]], quoting=csv.QUOTE_ALL)


def emi(**changes):
    """Changes are by first position, as in `at_61="0000600"`."""
    fields = {1: "110101", 7: "240502", 15: "4125550101", 30: "2155550100", 40: "2", 41: "0012", 46: "0288", 51: "0"}
    fields |= {55: "090100", 61: "0001305", 104: "123456", 167: "9999"}
    line = "0" * 210
    for first, text in (fields | {int(name[3:]): text for name, text in changes.items()}).items():
        line = line[: first - 1] + text + line[first - 1 + len(text) :]
    return line + "\n"


def ribbon(kind="STOP", width=120, number=1):
    fields = {1: kind, 2: "SBC1", 3: f"0x000{number}", 6: "05/02/2024", 7: "09:01:00.5", 14: "9050", 20: "4125550101"}
    fields |= {21: "2155550100", 28: "4125550199", 34: "TG_IN", 52: "SIP,a@b,%22c%22;tag=d", 68: "TG_OUT"}
    return as_csv([[fields.get(position, "") for position in range(1, width + 1)]])


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n", **dialect).writerows(rows)
    return text.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def workbook(*sheets):
    """Each sheet is rows of cells. A tuple is a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row_number, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                written = sheet.cell(row_number, column, cell[0] if isinstance(cell, tuple) else cell)
                if isinstance(cell, tuple):
                    written.number_format = cell[1]
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


class Intake:
    """A workspace whose files are loaded, and whose store is then read."""

    def __init__(self, folder, *sources):
        self.workspace = Workspace(folder)
        self.workspace.cdrs.mkdir(parents=True, exist_ok=True)
        self.sources(*sources)

    def sources(self, *sources):
        listed = [{"files": "*"} | source for source in sources]
        self.workspace.settings_file.write_text(yaml.safe_dump({"company": "Example Telephone", "sources": listed}))
        return self

    def put(self, name, content):
        path = self.workspace.cdrs / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def remove(self, name):
        (self.workspace.cdrs / name).unlink()
        return self

    @property
    def manifest(self):
        return Manifest.open(self.workspace.store)

    def load(self, loader=load_jobs):
        """Gives the problems, as text. The plan is left in `plan`."""
        with self.workspace.locked():
            sources, problems = read_sources(read_settings(self.workspace).sections["sources"])
            if not problems:
                manifest = self.manifest
                self.plan = plan_loads(self.workspace, manifest, sources)
                refused = load_calls(self.workspace, manifest, self.plan.jobs, loader) if self.plan.jobs else []
                problems = self.plan.problems + refused
        return list(map(str, problems))

    def loaded(self):
        assert self.load() == []
        return self

    def _rows(self, kind, schema_columns, columns, file):
        manifest = self.manifest
        ids = [load.load_id for load in manifest.loads if file in (None, load.file_name)]
        rows = parquet_rows(
            [manifest.path_of(part) for part in manifest.data_files if part.kind == kind], schema_columns
        )
        as_text = [f"cast({name} as varchar) as {name}" for name in schema_columns if name.endswith("_at")]
        as_text += [
            f"coalesce({name}, cast({name}_digits as varchar)) as {name}"
            for name in schema_columns
            if f"{name}_digits" in schema_columns
        ]
        live = f"select * replace ({', '.join(as_text)}) from ({rows}) where load_id in {ids or [0]}"
        found = records(_CONNECTION, f"select {columns} from ({live}) order by load_id, line")
        return [tuple(row.values()) if len(row) > 1 else next(iter(row.values())) for row in found]

    def calls(self, columns="duration_ms // 1000", file=None):
        return self._rows("calls", schema.CALLS, columns, file)

    def rejects(self, columns="line, record_state", file=None):
        return self._rows("set_aside", schema.REJECTED, columns, file)

    def loads(self):
        return [(load.file_name, load.records_read) for load in self.manifest.loads]


_CONNECTION = connect(threads=1)
