// The steps in which a learner types: Tab, Shift-Tab, a mistake, a table of awkward text, and both kinds of interrupt.
import { report, sleep } from "../browser.js";

const AWKWARD =
  "<b>a</b> | *b* _c_ `d` $e$ \\(f\\) [g](h) www.example.com http://example.com a@example.com &amp; ~~i~~";

export class EditingSteps {
  constructor(lab) {
    Object.assign(this, { lab, page: lab.page });
  }

  async all() {
    await this.run("#!import setup.csx");
    await this.run("var belief = new Gaussian(2, 0.09); var kept = 42;");
    await this.tab();
    await this.shiftTab();
    await this.mistake();
    await this.awkwardText();
    await this.interruptCall();
    await this.interruptLoop();
  }

  async tab() {
    // JupyterLab gives the kernel one second. A busy machine may miss that, so the tries are reported, not judged.
    const typed = "/* 𝜎 */ belief.Sam";
    const source = () => this.page.evaluate(() => panel.content.activeCell.model.sharedModel.source);
    await this.type(typed);
    let tries = 0;
    while ((await source()) === typed && tries++ < 5) {
      await this.page.keyboard.press("Tab");
      await sleep(2000);
      if (await this.page.$(".jp-Completer:not(.lm-mod-hidden) .jp-Completer-item")) {
        await this.page.keyboard.press("Enter");
      }
    }
    report("tab", (await source()) === `${typed}ple`, { tries, source: await source() });
  }

  async shiftTab() {
    await this.type("belief.Sample");
    await this.page.keyboard.down("Shift");
    await this.page.keyboard.press("Tab");
    await this.page.keyboard.up("Shift");
    const tooltip = await this.page.waitForSelector(".jp-Tooltip pre", { visible: true });
    const help = await tooltip.evaluate((node) => node.innerText);
    await this.lab.shot("shift-tab");
    report("shift-tab", /Sample\(int count, int seed\)\s+Independent draws/.test(help), { help });
    await this.page.keyboard.press("Escape");
  }

  async mistake() {
    const shown = await this.run("new Gaussian(0, -1)", "exception");
    report("exception", /^ArgumentException: variance is -1.*\n +at line 1: .*$/.test(shown), { shown });
  }

  async awkwardText() {
    await this.run(`new Table("Text", "Number").Row(${JSON.stringify(AWKWARD)}, 1.5)`);
    await sleep(1500);
    await this.lab.shot("table");
    const cell = await this.page.evaluate(() => {
      const node = panel.content.activeCell.node.querySelector(".jp-OutputArea td");
      return { text: node.textContent, markup: node.querySelector(":not(span)")?.outerHTML };
    });
    report("awkward-text", cell.text === AWKWARD && !cell.markup, cell);
  }

  async interruptCall() {
    await this.start("Enumerable.Range(0, 6000).InParallel(n => { System.Threading.Thread.Sleep(50); return n; });");
    await this.page.waitForSelector(".jp-OutputArea progress");
    const shown = await this.interrupt("interrupt-call");
    const bar = await this.page.$(".jp-OutputArea progress");
    const kept = await this.run("kept");
    report("interrupt-call", /^The cell was cancelled/.test(shown) && !bar && kept === "42", { shown, kept });
  }

  async interruptLoop() {
    await this.start('Console.Write("looping"); while (true) { }');
    await this.page.waitForFunction(() => panel.content.activeCell.model.outputs.length > 0);
    const shown = await this.interrupt("interrupt-loop");
    const next = await this.run("6 * 7");
    report("interrupt-loop", /variables are gone/.test(shown) && next === "42", { shown, next });
  }

  async interrupt(name) {
    await this.page.click('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]');
    return this.finish(name);
  }

  // Types into a new cell at the end.
  async type(code) {
    await this.page.evaluate(() => (panel.content.activeCellIndex = panel.content.widgets.length - 1));
    await this.lab.command("notebook:insert-cell-below");
    await sleep(700);
    await this.lab.command("notebook:enter-edit-mode");
    await this.page.waitForFunction(() => panel.content.activeCell.editor?.hasFocus());
    await this.page.keyboard.sendCharacter(code);
  }

  async start(code) {
    await this.type(code);
    await this.page.evaluate(() => {
      window.running = jupyterapp.commands.execute("notebook:run-cell").catch(() => {});
    });
  }

  // Returns the text of the cell's outputs.
  async finish(shotName) {
    await this.page.evaluate(() => running.then(() => {}));
    await this.lab.show(await this.page.evaluate(() => panel.content.activeCellIndex));
    if (shotName) await this.lab.shot(shotName);
    return this.page.evaluate(() => {
      const outputs = [...panel.content.activeCell.node.querySelectorAll(".jp-OutputArea-output")];
      return outputs
        .map((node) => node.innerText)
        .join("\n")
        .trim();
    });
  }

  async run(code, shotName) {
    await this.start(code);
    return this.finish(shotName);
  }
}
