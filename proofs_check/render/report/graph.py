"""The picture of which claims a document's arguments rest on."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import FancyBboxPatch, PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from proofs_check.claims.document import Audit, Picture
from proofs_check.claims.verdict import Verdict
from proofs_check.render.report import graph_layout
from proofs_check.render.report.blocks import COLOURS, anchor
from proofs_check.render.wording import DEFINITION, MARKS

# Lengths are in points.
_ROOM = 500
_ROW = 38
_FONT_SIZE = 8
_HALF_HEIGHTS = {1: 6.5, 2: 10.5}
_LONGEST_LINE = 12
#: With more statements than this, the lesser ones are left out.
_MOST_IN_FULL = 40
_CAPTION = (
    "An arrow leads from a statement to one whose argument in {} rests on it, and is left "
    "out where a longer path says the same. Thick arrows leave a refuted statement."
)


def dependency_graph(audit: Audit) -> list[Picture]:
    """The picture, or none if no claim of the audit uses another."""
    standings = {result.claim.id: result.standing for result in audit.claims}
    standings |= {claim.id: DEFINITION for claim in audit.definitions}
    claims = (*(result.claim for result in audit.claims), *audit.definitions)
    uses = {claim.id: [id for id in claim.uses if id in standings] for claim in claims}
    parents = graph_layout.essential(uses)
    caption = _CAPTION.format(audit.document.name)
    if len(parents) > _MOST_IN_FULL:
        kept = audit.document.abridged(parents, audit.by_id)
        parents = graph_layout.essential(graph_layout.contracted(parents, kept.claims))
        caption = f"{caption} {kept.text}".strip()
    used = {id for ids in parents.values() for id in ids}
    if not used:
        return []
    figure = _draw({id: ids for id, ids in parents.items() if ids or id in used}, standings)
    return [Picture("dependencies", "What rests on what", caption, figure, is_map=True)]


def _draw(parents: graph_layout.Parents, standings: Mapping[str, str]) -> Figure:
    labels = {id: _label(id, standings[id]) for id in parents}
    widths = {id: _width(label) for id, label in labels.items()}
    layout = graph_layout.lay_out(parents, widths, _ROOM)
    height = (max(layout.rows.values()) + 2) * _ROW
    margin = max(0, -min(layout.places.values())) + 4
    figure = Figure(figsize=((_ROOM + 2 * margin) / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-margin, _ROOM + margin), frame_on=False)
    axes.set(ylim=(height - 1.5 * _ROW, -1.5 * _ROW), xticks=[], yticks=[])
    _legend(axes, [standing for standing in COLOURS if standing in map(standings.get, parents)])
    for upper, lower in layout.segments:
        _segment(axes, layout, upper, lower, labels, standings[upper[0]] == Verdict.REFUTED)
    for id, row in layout.rows.items():
        _node(axes, layout.places[id, row], row * _ROW, labels[id], standings[id], f"#{anchor(id)}")
    return figure


def _label(id: str, standing: str) -> str:
    return f"{MARKS[standing]} " + (id.replace(".", ".\n", 1) if len(id) > _LONGEST_LINE else id)


def _width(label: str) -> float:
    font = FontProperties(size=_FONT_SIZE)
    lines = (text_to_path.get_text_width_height_descent(s, font, False) for s in label.split("\n"))
    return max(width for width, _, _ in lines) + 7


def _half_height(label: str) -> float:
    return _HALF_HEIGHTS[label.count("\n") + 1]


def _legend(axes: Axes, standings: list[str]) -> None:
    left = 0.0
    for standing in standings:
        label = _label(standing, standing)
        _node(axes, left + _width(label) / 2, -1.1 * _ROW, label, standing, None)
        left += _width(label) + 8


def _node(axes: Axes, x: float, y: float, label: str, standing: str, link: str | None) -> None:
    colour, width, half = COLOURS[standing], _width(label), _half_height(label)
    filled = standing == Verdict.REFUTED
    red, green, blue = (0.9 + 0.1 * channel for channel in to_rgb(colour))
    box = FancyBboxPatch(
        (x - width / 2, y - half),
        width,
        2 * half,
        boxstyle="round,pad=0,rounding_size=3",
        facecolor=colour if filled else (red, green, blue),
        edgecolor=colour,
        linestyle="-" if standing in (Verdict.PROVED, Verdict.REFUTED) else "--",
        linewidth=0.7,
        zorder=3,
        url=link,
    )
    axes.add_artist(box)
    ink = "white" if filled else colour
    axes.text(x, y, label, size=_FONT_SIZE, color=ink, ha="center", va="center", zorder=4, url=link)


def _segment(
    axes: Axes,
    layout: graph_layout.Layout,
    upper: graph_layout.Slot,
    lower: graph_layout.Slot,
    labels: Mapping[str, str],
    from_error: bool,
) -> None:
    """One stretch of an edge: straight past the nodes of each row, and curved between them."""
    left, right = layout.places[upper], layout.places[lower]
    top, bottom = upper[1] * _ROW, lower[1] * _ROW
    clear = _HALF_HEIGHTS[2]
    arrives = layout.rows[lower[0]] == lower[1]
    end = bottom - _half_height(labels[lower[0]]) - 2 if arrives else bottom
    middle = (top + bottom) / 2 - 1
    curve = [(left, top + clear - 2), (left, middle), (right, middle), (right, bottom - clear - 2)]
    codes = [Path.MOVETO, Path.LINETO, *[Path.CURVE4] * 3, Path.LINETO]
    colour = COLOURS["refuted"] if from_error else "#8b8f98"
    path = Path([(left, top), *curve, (right, end)], codes)
    weight = 1.2 if from_error else 0.6
    axes.add_artist(PathPatch(path, fill=False, color=colour, lw=weight, zorder=1 + from_error))
    if arrives:
        axes.plot(right, end, "v", color=colour, markersize=3, mew=0.5, zorder=1 + from_error)
