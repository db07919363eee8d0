import runpy
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def test_the_errors_page_is_in_step_with_the_results(audit):
    written = runpy.run_path(str(DOCS / "errors.py"))["page"](audit)
    assert (DOCS / "errors.md").read_text("utf-8") == written, "run python docs/errors.py"
