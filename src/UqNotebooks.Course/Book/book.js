"use strict";

// Without KaTeX (no local copy and no network) a formula stays as its TeX source.
for (const formula of window.katex ? document.querySelectorAll(".math") : []) {
  try {
    katex.render(formula.textContent, formula, {
      displayMode: formula.classList.contains("display"),
      strict: "ignore",
    });
  } catch (error) {
    formula.classList.add("failed");
    formula.title = error.message;
  }
}

// One figure at a time, so that the text can be read while they are drawn.
(async () => {
  const figures = [...document.querySelectorAll(".figure")].map((target) => [
    target,
    JSON.parse(target.nextElementSibling.textContent),
  ]);
  for (const [target, figure] of figures) {
    target.style.height = `${figure.layout.height ?? 450}px`;
    target.classList.toggle("panels", figure.layout.meta === "panels");
  }
  for (const [target, figure] of figures) {
    await Plotly.newPlot(target, { ...figure, config: { ...figure.config, responsive: true } });
    await new Promise((resolve) => setTimeout(resolve));
  }
  document.body.dataset.drawn = "true";
})();
