// Draws one figure in a running notebook. It relies on no other output.
function drawFigure(id, figure, plotlyFile) {
  const height = figure.layout.height ?? 450;
  const widest = 860;
  const narrowest = figure.layout.meta === "panels" ? 700 : 320;

  function loadScript(address) {
    return new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), {
        src: address,
        onload: resolve,
        onerror: reject,
      });
      document.head.appendChild(script);
    });
  }

  // Jupyter serves the files of a kernelspec's folder, where "setup" puts plotly.js.
  async function fromJupyter() {
    const config = document.getElementById("jupyter-config-data");
    const base = config ? JSON.parse(config.textContent).baseUrl : document.body.dataset.baseUrl;
    if (base === undefined) throw new Error("This page is not Jupyter's.");
    await loadScript(`${base}kernelspecs/uqnotebooks/${plotlyFile}`);
    if (!window.uqPlotly) throw new Error("Jupyter did not serve plotly.js.");
  }

  // For a page with no Jupyter behind it, such as an exported notebook.
  async function fromInternet() {
    // Under the stock kernel the first cell's output holds plotly.js, and may be attached after this one.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    const address = `https://cdn.plot.ly/${plotlyFile}`;
    if (window.define?.amd && window.require) {
      window.uqPlotly ??= await new Promise((resolve, reject) => window.require([address], resolve, reject));
    } else {
      window.uqPlotly ??= await loadScript(address).then(() => window.Plotly);
    }
  }

  // Follows the column's width. Below its narrowest layout a figure shrinks as a picture would.
  function fit(target) {
    const column = target.parentElement;
    if (!column?.clientWidth) return;
    const width = figure.layout.width ?? Math.max(narrowest, Math.min(widest, column.clientWidth));
    const scale = Math.min(1, column.clientWidth / width);
    Object.assign(target.style, { width: `${width}px`, height: `${height}px`, transformOrigin: "0 0" });
    target.style.transform = scale < 1 ? `scale(${scale})` : "";
    Object.assign(column.style, { height: `${height * scale}px`, overflow: "hidden" });
    if (target.data) window.uqPlotly.Plots.resize(target).catch(() => {});
  }

  async function draw(target) {
    target.dataset.taken = "true";
    target.textContent = "Drawing the figure…";
    try {
      if (!window.uqPlotly) await (window.uqPlotlyLoading ??= fromJupyter().catch(fromInternet));
    } catch {
      window.uqPlotlyLoading = null;
      target.textContent = 'This figure needs plotly.js. Run the course\'s "setup" command, then this cell again.';
      return;
    }
    target.textContent = "";
    fit(target);
    await window.uqPlotly.newPlot(target, structuredClone(figure));
    new ResizeObserver(() => requestAnimationFrame(() => fit(target))).observe(target.parentElement);
  }

  // A front end may run this script before it attaches the output.
  (function find(tries) {
    const target = document.querySelector(`#${id}:not([data-taken])`);
    if (target) draw(target);
    else if (tries < 3600) setTimeout(find, tries < 30 ? 50 : 1000, tries + 1);
  })(0);
}
