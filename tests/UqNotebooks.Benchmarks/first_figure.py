"""Times a learner's wait for the first figure, in the course's kernel and in Python's.

Each kernel is started by jupyter_client, runs a set-up cell, and draws lesson 00's first figure. Then it is asked for
a completion, as by Tab. Run the course's "setup" first. Python needs ipykernel, NumPy, SciPy and plotly.py.
"""

import argparse
import json
import statistics
import time
from pathlib import Path

from jupyter_client.manager import KernelManager

PATIENCE = 120
FIGURE = "application/vnd.plotly.v1+json"

PYTHON_SETUP = """
import numpy as np
import plotly.graph_objects as go
from scipy import stats
"""

PYTHON_FIGURE = """
forecast = stats.norm(3.1, 0.3)
wall = 3.5
heights, flooded = np.linspace(1.5, 5, 201), np.linspace(wall, 5, 201)

figure = go.Figure()
figure.add_scatter(x=heights, y=forecast.pdf(heights), name="forecast")
figure.add_scatter(x=flooded, y=forecast.pdf(flooded), name="flood", fill="tozeroy")
figure.add_vline(wall, annotation_text="top of the wall")
figure.update_layout(title="Tomorrow's river", xaxis_title="peak height (m)", yaxis_title="probability density (per m)")
figure.show(renderer="plotly_mimetype")
"""


def first_cells(notebooks):
    """Lesson 00's set-up cell, and the cell that draws its first figure."""
    lesson = json.loads(next(notebooks.glob("00-*.ipynb")).read_text(encoding="utf-8"))
    return ["".join(cell["source"]) for cell in lesson["cells"] if cell["cell_type"] == "code"][:2]


def run(client, code):
    """Runs a cell, and returns the forms of what it showed."""
    forms = []
    reply = client.execute_interactive(
        code, timeout=PATIENCE, output_hook=lambda message: forms.extend(message["content"].get("data", {}))
    )
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"This cell failed:\n{code}\n{reply['content']}")
    return forms


def measure(kernel, cells, notebooks, reading):
    """The seconds waited until the kernel answers, the set-up cell ends and the figure comes; and then for Tab."""
    setup, figure = cells
    manager = KernelManager(kernel_name=kernel)
    start = time.perf_counter()
    manager.start_kernel(cwd=str(notebooks))
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=PATIENCE)
        waits = {"answer": time.perf_counter() - start}
        if reading:
            time.sleep(reading)
            start = time.perf_counter()

        run(client, setup)
        waits["set-up"] = time.perf_counter() - start
        if FIGURE not in run(client, figure):
            raise SystemExit(f"The kernel {kernel} drew no figure.")
        waits["figure"] = time.perf_counter() - start

        start = time.perf_counter()
        reply = client.complete("forecast.", reply=True, timeout=PATIENCE)
        waits["tab"] = time.perf_counter() - start
        if not reply["content"]["matches"]:
            raise SystemExit(f"The kernel {kernel} completed nothing.")
        return waits
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--starts", type=int, default=5, help="how often each kernel is started")
    parser.add_argument("--reading", type=float, default=0, help="seconds before the first cell, which are not counted")
    parser.add_argument("--course", type=Path, default=Path(__file__).resolve().parents[2], help="the course's folder")
    options = parser.parse_args()

    notebooks = options.course / "notebooks"
    kernels = {"uqnotebooks": first_cells(notebooks), "python3": [PYTHON_SETUP, PYTHON_FIGURE]}

    # The kernels take turns, so that a change in the machine's speed falls on both.
    trials = {kernel: [] for kernel in kernels}
    for _ in range(options.starts):
        for kernel, cells in kernels.items():
            trials[kernel].append(measure(kernel, cells, notebooks, options.reading))

    medians = {}
    for kernel, waits in trials.items():
        medians[kernel] = {name: statistics.median(wait[name] for wait in waits) for name in waits[0]}
        print(f"{kernel:12}", ", ".join(f"{name} {seconds:.2f} s" for name, seconds in medians[kernel].items()))

    ratio = medians["uqnotebooks"]["figure"] / medians["python3"]["figure"]
    print(f"The first figure takes {ratio:.2f} times Python's wait.")


if __name__ == "__main__":
    main()
