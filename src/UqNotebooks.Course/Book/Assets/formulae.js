// Typesets the page's formulae, as drawings that need no font. Until then each is its TeX source.
"use strict";

{
  // Equations that stand side by side are typeset apart, so that a narrow page can put one below another.
  function equationsIn(tex) {
    const count = (piece, pattern) => piece.match(pattern)?.length ?? 0;
    const isWhole = (piece) => count(piece, /\\begin|\\left\b|{/g) === count(piece, /\\end|\\right\b|}/g);
    const pieces = tex.split(/\\q?quad\b/).filter((piece) => piece.trim() !== "");
    return pieces.every(isWhole) ? pieces : [tex];
  }

  function typeset(formula) {
    const display = formula.classList.contains("display");
    const sources = display ? equationsIn(formula.textContent) : [formula.textContent];
    try {
      formula.replaceChildren(...sources.map((tex) => MathJax.tex2svg(tex, { display })));
    } catch (error) {
      formula.classList.add("failed");
      formula.title = error.message;
    }
  }

  async function typesetAll(formulae) {
    window.MathJax = {
      startup: { typeset: false },
      options: { enableMenu: false },
      tex: {
        // Not the packages that load files or write HTML.
        packages: ["base", "ams", "boldsymbol", "cancel", "color", "mathtools", "newcommand"],
        formatError: (_, error) => {
          throw error;
        },
      },
    };
    await book.load("mathjax.js");
    await MathJax.startup.promise;
    MathJax.startup.document.updateDocument();

    // Typesetting changes the height of the text above a heading that the reader has been sent to.
    const target = document.querySelector(":target");
    const before = target?.getBoundingClientRect().top;
    formulae.forEach(typeset);
    book.fitTables();
    if (before >= 0 && before < innerHeight) scrollBy(0, target.getBoundingClientRect().top - before);
  }

  const formulae = document.querySelectorAll(".math");
  const done = formulae.length > 0 ? typesetAll(formulae) : Promise.resolve();
  done.then(() => (document.body.dataset.typeset = "true"));
}
