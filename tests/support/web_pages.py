"""Read a report's web page, and measure it in a browser."""

import html
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest


class Parsed(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data if self.lasttag != "style" else ""

    def values(self, *names):
        return [found[name] for _, found in self.tags for name in names if name in found]


def card_text(source, id):
    return Parsed(re.search(rf'<article[^>]*id="claim-{id}".*?</article>', source, re.S)[0]).text


CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
MEASURE = """
const frame = document.querySelector("iframe");
frame.onload = async () => {
  const page = frame.contentDocument, all = (query) => [...page.querySelectorAll(query)];
  all("details").forEach((details) => details.open = true);
  page.body.offsetWidth;
  await page.fonts.ready;
  const shown = (query) => all(query).filter((element) => element.offsetHeight);
  const seen = {
    font: [...page.fonts].map((font) => font.status),
    spill: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    formulas: shown(".math").length,
    scrolling: shown(".math").filter((box) => box.scrollWidth > box.clientWidth + 2).length,
  };
  page.querySelector("#show-refuted").click();
  seen.filtered = shown("article").map((card) => card.dataset.verdict);
  document.body.textContent = "RESULT" + JSON.stringify(seen) + "RESULT";
};
"""


def measured(source, width, folder):
    """What Chromium makes of a page in a frame ``width`` pixels wide."""
    wrapper = folder / "wrapper.html"
    frame = f'<iframe width="{width}" height="800" srcdoc="{html.escape(source)}"></iframe>'
    wrapper.write_text(f'<meta charset="utf-8">{frame}<script>{MEASURE}</script>', "utf-8")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    options = ["--headless", "--no-first-run", *(f"--disable-{name}" for name in quiet)]
    options += [f"--user-data-dir={folder / 'profile'}", "--hide-scrollbars"]
    options += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [CHROMIUM, *options, "--virtual-time-budget=20000", "--dump-dom", wrapper.as_uri()]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)
    return json.loads(run.stdout.split("RESULT")[1])
