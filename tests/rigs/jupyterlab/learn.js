// Uses a lesson in real JupyterLab as a learner would. It changes the lesson's file, so give it a copy of the course.
// Usage: node learn.js --course DIR --kernels DIR --out DIR --lesson NAME --windowing MODE [--plotly-renderer] STEP...
// The steps are stored, run, narrow, reopen and editing. Pictures and the server's log go to the --out folder.
import path from "node:path";
import { parseArgs } from "node:util";
import { report } from "../browser.js";
import { EditingSteps } from "./editing.js";
import { FigureSteps } from "./figures.js";
import { withLab } from "./lab.js";

const text = { type: "string" };
const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    course: text,
    kernels: text,
    out: text,
    lesson: text,
    windowing: text,
    "plotly-renderer": { type: "boolean" },
  },
});
const address = `notebooks/${options.lesson}.ipynb`;

await withLab({ ...options, plotlyRenderer: options["plotly-renderer"] }, async (lab) => {
  const figures = new FigureSteps(lab, path.join(options.course, address), address);
  const steps = {
    stored: () => figures.stored(),
    run: () => figures.run(),
    narrow: () => figures.narrow(),
    reopen: () => figures.saveAndReopen(),
    editing: () => new EditingSteps(lab).all(),
  };

  await lab.open(address);
  const windowing = await lab.page.evaluate(() => panel.content.notebookConfig.windowingMode);
  report("open", windowing === options.windowing, { windowing });
  for (const step of chosen) await steps[step]();
  report("page", lab.outside.length + lab.errors.length === 0, { outside: lab.outside, errors: lab.errors });
});
