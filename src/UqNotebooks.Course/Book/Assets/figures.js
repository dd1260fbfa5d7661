// Draws each figure as it comes into view. Until then, and on paper, its stored picture stands in.
"use strict";

{
  const widest = 860;
  let plotly;
  let queue = Promise.resolve();

  // Below its narrowest layout, in which the labels still fit, a figure shrinks as a picture would.
  function fit({ holder, plot, layout }) {
    if (!holder.clientWidth) return;
    const narrowest = layout.meta === "panels" ? 760 : 520;
    const width = layout.width ?? Math.max(narrowest, Math.min(widest, holder.clientWidth));
    const height = layout.height ?? 450;
    const scale = Math.min(1, holder.clientWidth / width);
    Object.assign(plot.style, { width: `${width}px`, height: `${height}px` });
    plot.style.transform = scale < 1 ? `scale(${scale})` : "";
    holder.style.setProperty("--height", `${height * scale}px`);
    if (holder.classList.contains("live")) Plotly.Plots.resize(plot).catch(() => {});
  }

  async function draw({ holder, plot, figure }) {
    await (plotly ??= book.load("plotly.min.js"));

    // On a touch screen a drag must scroll the page, and a toolbar would always cover the title.
    const isTouch = matchMedia("(pointer: coarse)").matches;
    const layout = isTouch ? { ...figure.layout, dragmode: false } : { ...figure.layout };
    const config = { ...figure.config, responsive: false, displayModeBar: isTouch ? false : "hover" };
    await Plotly.newPlot(plot, { ...figure, layout, config });
    holder.classList.add("live");
    await book.pause();
  }

  function watch(holder) {
    const figure = JSON.parse(holder.querySelector("script").textContent);
    const plot = holder.appendChild(book.element("div", { className: "drawing" }));
    const parts = { holder, plot, figure, layout: figure.layout ?? {} };

    // The figure's room is set aside now, so that the text does not jump when it is drawn.
    fit(parts);
    new ResizeObserver(() => requestAnimationFrame(() => fit(parts))).observe(holder);

    const sight = new IntersectionObserver(
      (changes) => {
        if (!changes.some((change) => change.isIntersecting)) return;
        sight.disconnect();
        queue = queue.then(() => draw(parts)).catch((error) => console.error(error));
      },
      { rootMargin: "300px" },
    );
    sight.observe(holder);
  }

  document.querySelectorAll(".figure").forEach(watch);
}
