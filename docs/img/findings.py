"""Draw the README's picture from two charts of the report: python docs/img/findings.py"""

from pathlib import Path

from matplotlib.figure import Figure

from proofs_check.papers.bisi_dada_tokdar.write_up import charts
from proofs_check.render.report.drawing import style

with style():
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    pictures = [charts.order_against_discount(figure=figure), charts.convergence(figure=figure)]
    for axes, picture in zip(figure.axes, pictures, strict=True):
        axes.set_title(picture.title)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=150, metadata={"Software": None})
