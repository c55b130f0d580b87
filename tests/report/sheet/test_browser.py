"""The report as a browser lays it out, on a page's width and as PDF."""

import json
import os
import re
import shutil
import subprocess
from html import unescape

import pytest

import beamrules

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
FLAGS += ["--disable-background-networking", "--disable-component-update"]
if hasattr(os, "geteuid") and os.geteuid() == 0:
    FLAGS.append("--no-sandbox")  # Chromium does not start as root without it

# 688 px is what A4 leaves between the margins.
PROBE = """<style>main.beamrules { width: 688px; padding: 0; font-size: 9pt; }</style><script>
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const leaves = (a, b) => box(a).left < box(b).left - 2 || box(a).right > box(b).right + 2;
const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
const texts = elements => elements.map(each => each.textContent);
const fractions = all("mfrac"), bar = document.querySelector(".checks .governs .bar");
document.body.textContent = JSON.stringify({
  fractions: fractions.length,
  flat: texts(fractions.filter(each => box(each.children[0]).top >= box(each.children[1]).top)),
  broken: texts(all("mn").filter(each => box(each).height > 30)),
  overflowing: texts([
    ...all("table, figure, dd, svg text").filter(each => leaves(each, each.closest("main"))),
    ...all(".formula math").filter(each => leaves(each, each.closest(".formula"))),
  ]),
  colliding: all("svg").flatMap(svg =>
    texts(all("text", svg).filter((a, i, labels) => labels.slice(0, i).some(b => meet(box(a), box(b)))))),
  bar: box(bar.firstChild).width / (0.8 * box(bar).width),
  fetched: performance.getEntriesByType("resource").map(each => each.name),
});
</script>"""


@pytest.mark.skipif(BROWSER is None, reason="needs chromium on PATH")
def test_the_report_fits_the_page_and_prints(checked, page, tmp_path):
    def browse(file, *options):
        command = [BROWSER, *FLAGS, f"--user-data-dir={tmp_path / 'profile'}", *options, file.as_uri()]
        return subprocess.run(command, capture_output=True, check=True, timeout=180, encoding="utf-8").stdout

    result: beamrules.Result = checked("aisc-i2")
    # The report's own policy forbids scripts, so the copy that is measured goes without it.
    html = re.sub("<meta http-equiv[^>]*>", "", page(result))
    (tmp_path / "probed.html").write_text(html.replace("</body>", PROBE + "</body>"), encoding="utf-8")
    seen = json.loads(unescape(re.search("(?s)<body>(.*)</body>", browse(tmp_path / "probed.html", "--dump-dom"))[1]))
    assert seen.pop("fractions") > 50
    assert seen.pop("bar") == pytest.approx(result.governing.utilization, abs=0.01)
    assert seen == {"flat": [], "broken": [], "overflowing": [], "colliding": [], "fetched": []}

    page(checked("ec4-a3"))
    browse(tmp_path / "report.html", f"--print-to-pdf={tmp_path / 'report.pdf'}")
    assert 4 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) <= 25
