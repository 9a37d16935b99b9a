"""Altair charts, drawn to SVG here so that the page needs no script for them.

Floats place the marks. Every figure that is printed on one is formatted from its decimal.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import altair as alt
import vl_convert
from markupsafe import Markup, escape

from tollbook.formatting import dollars
from tollbook.report.subjects.usage import JURISDICTIONS
from tollbook.sql import Record

WIDE, HALF = 1120, 544
LONGEST_LABEL = 24
NAVY, UNDER, OVER, GREY, INK = "#1f3a5f", "#b5432e", "#d9972b", "#9aa5b1", "#1c2733"
JURISDICTION_COLORS = (NAVY, "#5b8db8", "#4f9d8f", "#c9b458", GREY)
FEED_COLORS = {
    "Records received": "#a9c3dc",
    "None, as usual": "#eef1f5",
    "Lost, and estimated": OVER,
    "Missing": UNDER,
}
# Each stage, with the state of the records that do not reach it.
FUNNEL = {"read": "", "readable": "rejected", "distinct": "duplicate", "billable": "not_billable", "accepted": "held"}
_LABELS = {"labelColor": "#4a5866", "labelFontSize": 12}
_CONFIG = {
    "font": "Helvetica, Arial, Liberation Sans, sans-serif",
    "aria": False,
    "background": "transparent",
    "padding": 2,
    "view": {"stroke": None},
    "axis": {**_LABELS, "title": None, "ticks": False, "labelPadding": 6, "domainColor": GREY, "gridColor": "#e9edf2"},
    "legend": {**_LABELS, "title": None, "orient": "top", "symbolType": "square", "offset": 8},
    "text": {"fontSize": 12, "color": INK},
}


@dataclass(frozen=True)
class Step:
    """A bar of the waterfall."""

    label: str
    start: Decimal
    end: Decimal
    figure: str
    color: str


def start_renderer() -> None:
    _svg(_chart([{"x": 0}]).mark_text().encode(x="x:Q", text="x:Q"), 10, 10)


def waterfall_steps(expected: Decimal, billed: Decimal, causes: list[Record]) -> list[Step]:
    """The two totals stand on a floor near the lowest step, or a cause of 1% would be a hairline."""
    steps, level = [], expected
    for cause in causes:
        net = cause["net_usd"]
        is_error = cause["underbilled_usd"] is not None
        color = GREY if not is_error else OVER if net > 0 else UNDER
        steps.append(Step(cause["cause"], level, level + net, f"{'+' if net > 0 else ''}{dollars(net)}", color))
        level += net
    levels = [expected, *(step.end for step in steps)]
    floor = min(levels) - (max(levels) - min(levels)) / 2 if max(levels) > min(levels) else Decimal(0)
    if min(levels) >= 0:
        floor = max(floor, Decimal(0))
    return [
        Step("Expected", floor, expected, dollars(expected), NAVY),
        *steps,
        Step("Billed", floor, billed, dollars(billed), NAVY),
    ]


def waterfall(steps: list[Step]) -> Markup:
    bars = [
        {
            "label": step.label,
            "next": following.label,
            "start": float(step.start),
            "end": float(step.end),
            "top": float(max(step.start, step.end)),
            "figure": step.figure,
            "color": step.color,
        }
        for step, following in zip(steps, [*steps[1:], steps[-1]], strict=True)
    ]
    across = alt.Scale(domain=[step.label for step in steps], paddingInner=0.3, paddingOuter=0.15)
    heights = [float(edge) for step in steps for edge in (step.start, step.end)]
    up = alt.Scale(domain=[min(heights), max(heights) if any(heights) else 1], nice=False, zero=False)
    place = alt.X("label:N", scale=across, axis=alt.Axis(labelAngle=0))
    color = alt.Color("color:N", scale=None)
    base = _chart(bars).encode(x=place)
    return _svg(
        alt.layer(
            _chart(bars[:-1])
            .mark_rule(color=GREY)
            .encode(x=place.bandPosition(1), x2=alt.X2("next:N", bandPosition=0), y="end:Q"),
            base.mark_bar().encode(y=alt.Y("start:Q", scale=up, axis=None), y2="end:Q", color=color),
            # Keeps a step of a few cents in sight.
            base.mark_rule().encode(
                x=place.bandPosition(0), x2=alt.X2("label:N", bandPosition=1), y="end:Q", color=color
            ),
            base.mark_text(dy=-9, fontWeight="bold").encode(y="top:Q", text="figure:N"),
        ),
        WIDE,
        230,
    )


def minutes_by_jurisdiction(months: list[Record]) -> Markup:
    present = {
        JURISDICTIONS[code]: color
        for code, color in zip(JURISDICTIONS, JURISDICTION_COLORS, strict=True)
        if any(month[code] for month in months)
    }
    parts = [
        {"month": month["period"].isoformat()[:7], "name": name, "place": place, "minutes": float(month[code])}
        for month in months
        for place, (code, name) in enumerate(JURISDICTIONS.items())
        if name in present
    ]
    # A month or two would otherwise fill the whole width.
    across = alt.Scale(paddingInner=0.3, paddingOuter=1 if len(months) <= 3 else 0.15)
    chart = (
        _chart(parts)
        .mark_bar()
        .encode(
            x=alt.X("month:O", scale=across, axis=alt.Axis(labelAngle=0, labelOverlap=True, labelSeparation=8)),
            y=alt.Y("minutes:Q", axis=alt.Axis(tickCount=5, tickMinStep=1, format=",d", domain=False)),
            color=alt.Color("name:N", scale=alt.Scale(domain=list(present), range=list(present.values()))),
            order="place:Q",
        )
    )
    return _svg(chart, HALF, 230)


def record_funnel(totals: Record) -> Markup:
    """`totals` has the records left at each stage, and those in each state."""
    stages = []
    for stage, state in FUNNEL.items():
        left = totals[f"records_{stage}"]
        loss = f"less {totals[f'records_{state}']:,} {state.replace('_', ' ')}" if state else ""
        stages.append({"stage": stage.capitalize(), "records": left, "figure": f"{left:,}", "loss": loss})
    base = _chart(stages).encode(y=alt.Y("stage:N", sort=None, axis=alt.Axis(domain=False), scale={"padding": 0.25}))
    whole = alt.Scale(domain=[0, totals["records_read"]], nice=False)
    return _svg(
        alt.layer(
            base.mark_bar(color="#f4f6f9").encode(x=alt.datum(totals["records_read"])),
            base.mark_bar(color=FEED_COLORS["Records received"]).encode(x=alt.X("records:Q", scale=whole, axis=None)),
            base.mark_text(align="left", dx=10, fontWeight="bold").encode(x=alt.value(0), text="figure:N"),
            base.mark_text(align="left", dx=130).encode(x=alt.value(0), text="loss:N"),
        ),
        HALF,
        230,
    )


def feed_calendar(offices: list[str], stretches: list[Record], days: int, ticks: dict[int, str]) -> Markup:
    """A stretch runs from day `first` up to day `after`, counted from the calendar's first day."""
    # The renderer aborts the process on a control character, so it lays out stand-ins and never sees a user's text.
    stand_ins = {
        office: f"@{place}".ljust(min(len(office), LONGEST_LABEL), "N") for place, office in enumerate(offices)
    }
    across = alt.Scale(domain=[0, days], nice=False)
    down = alt.Scale(domain=list(stand_ins.values()), padding=0.2)
    colors = alt.Scale(domain=list(FEED_COLORS), range=list(FEED_COLORS.values()))
    cells = (
        _chart([stretch | {"office": stand_ins[stretch["office"]]} for stretch in stretches])
        .mark_bar()
        .encode(
            x=alt.X("first:Q", scale=across, axis=None),
            x2="after:Q",
            y=alt.Y("office:N", scale=down, axis=alt.Axis(domain=False, labelLimit=0)),
            color=alt.Color("status:N", scale=colors, legend=alt.Legend(orient="bottom")),
        )
    )
    day_edges = _chart([{"day": day} for day in range(days)]).mark_rule(color="white").encode(x="day:Q")
    dates = _chart([{"day": day, "date": date} for day, date in ticks.items()]).encode(x="day:Q")
    labels = dates.mark_text(align="left", dx=4, dy=-8).encode(y=alt.value(0), text="date:N")
    month_edges = dates.mark_rule(color=GREY).encode(y=alt.value(-14), y2=alt.value("height"))
    row = 22 if len(offices) <= 12 else 14
    drawing = _svg(alt.layer(cells, day_edges, month_edges, labels), WIDE, row * len(offices) + 50)
    return Markup(re.sub(r"@(\d+)N*", lambda found: _label(offices[int(found[1])]), drawing))


def _label(name: str) -> str:
    return str(escape(name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…"))


def _chart(rows: list[Record]) -> alt.Chart:
    return alt.Chart({"values": rows})


def _svg(chart: Any, width: int, height: int) -> Markup:
    # Checking a spec against the schema takes longer than drawing it.
    spec = chart.to_dict(validate=False) | {"width": width, "height": height, "autosize": "fit", "config": _CONFIG}
    drawing = vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
    # HTML needs no namespaces, and without them the page holds no address at all.
    return Markup(re.sub(r' xmlns(:xlink)?="[^"]*"', "", drawing, count=2))
