// What every page does, and the helpers that the other scripts share. A page can be read without any of them.
"use strict";

const book = {
  root: document.body.dataset.root,

  // A page that was opened from a folder may not import modules, so the large scripts are added as plain ones.
  load(name) {
    return new Promise((resolve, reject) => {
      const script = book.element("script", { src: `${book.root}assets/${name}`, onload: resolve });
      script.onerror = () => reject(new Error(`assets/${name} is missing. Copy the book's whole folder.`));
      document.head.append(script);
    });
  },

  // A child that is a string becomes text, never HTML.
  element(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  },

  // Lets the browser scroll and paint in the middle of a long job.
  pause: () => new Promise((resolve) => setTimeout(resolve)),
};

{
  async function copy(code, button) {
    try {
      await navigator.clipboard.writeText(code.textContent.trimEnd());
      button.textContent = "Copied";
    } catch {
      // A page that is served over plain HTTP has no clipboard, but may still copy its selection.
      getSelection().selectAllChildren(code);
      button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  }

  function addCopyButton(code) {
    const button = book.element("button", { className: "copy", type: "button", ariaLive: "polite" }, "Copy");
    button.onclick = () => copy(code, button);
    const holder = book.element("div", { className: "code" });
    code.replaceWith(holder);
    holder.append(code, button);
  }

  // Gives each cell a copy of its column's heading, which shows when the table is stacked.
  function labelCells(table) {
    const headings = [...(table.tHead?.rows[0]?.cells ?? [])];
    for (const cell of table.querySelectorAll(":scope > tbody > tr > td")) {
      const words = headings[cell.cellIndex]?.cloneNode(true).childNodes ?? [];
      const value = book.element("span", {}, ...cell.childNodes);
      cell.append(book.element("span", { className: "label" }, ...words), value);
    }
    table.dataset.labelled = "true";
  }

  // A table that is too wide for the page becomes a list of its rows.
  function fitTable(table) {
    table.classList.remove("stacked");
    if (table.offsetWidth > table.parentElement.clientWidth) {
      if (!table.dataset.labelled) labelCells(table);
      table.classList.add("stacked");
    }
  }

  // Marks the section that is being read, in the page's own contents.
  function followReader(contents) {
    const links = [...contents.querySelectorAll("a")];
    const headingOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));
    const current = links.findLast((link) => headingOf(link)?.getBoundingClientRect().top < innerHeight / 3);
    for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  }

  // Paper cannot be unfolded.
  function unfoldForPrint() {
    const folded = [...document.querySelectorAll("main details:not([open])")];
    for (const part of folded) part.open = true;
    addEventListener("afterprint", () => folded.forEach((part) => (part.open = false)), { once: true });
  }

  document.querySelectorAll("main pre:has(> code):not(.signature), .cell > :first-child > pre").forEach(addCopyButton);
  addEventListener("beforeprint", unfoldForPrint);

  book.fitTables = () => document.querySelectorAll("main table").forEach(fitTable);
  book.fitTables();
  let fittedWidth = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== fittedWidth) book.fitTables();
    fittedWidth = innerWidth;
  });
  document.querySelector("main").addEventListener("toggle", book.fitTables, { capture: true });

  const sidebar = document.querySelector(".sidebar");
  const showOwnEntry = () => {
    const entry = sidebar.querySelector("[aria-current]");
    sidebar.scrollTop = (entry?.offsetTop ?? 0) - sidebar.clientHeight / 2;
  };
  showOwnEntry();
  sidebar.addEventListener("toggle", showOwnEntry);

  const contents = document.querySelector(".contents");
  if (contents) {
    contents.querySelector("details").open = getComputedStyle(contents).position === "sticky";
    addEventListener("scroll", () => followReader(contents), { passive: true });
  }
}
