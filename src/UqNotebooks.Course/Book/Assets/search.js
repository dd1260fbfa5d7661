// Searches the lessons, the manual and the reference with Lunr. The index is built when the box is first used.
"use strict";

{
  const form = document.querySelector(".search");
  const box = form.querySelector("input");
  const results = form.querySelector(".results");
  const [status, list] = results.children;
  const shownAtFirst = 4;
  const mostShown = 40;
  let indexing;

  // Letters and digits make words, and all else parts them. So no query can be read as Lunr's own syntax.
  const wordsIn = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

  // The course writes "localisation", where a reader may type "localization".
  const inBritish = (word) => word.replace(/(?<=\p{L}{3}[iy])z(?=e|ing|ation)/u, "s");
  const termsIn = (text) => wordsIn(text).map(inBritish);

  // Every word of a query must be found, so those that only make it a question are dropped.
  function termsOfQuery(query) {
    const terms = termsIn(query).slice(0, 12);
    const telling = terms.filter((term) => !/^(a|an|the|i|my|how|what|why|is|are|do|does|can)$/.test(term));
    return telling.length > 0 ? telling : terms;
  }

  // "KalmanFilter" is found by "kalman filter" too.
  const withNamesParted = (text) => `${text} ${text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")}`;

  async function buildIndex() {
    await Promise.all([book.load("lunr.js"), book.load("sections.js")]);
    const builder = new lunr.Builder();
    builder.pipeline.add(lunr.stemmer);
    builder.searchPipeline.add(lunr.stemmer);

    // A long section is usually the one that teaches a subject, so length counts against it less than is usual.
    builder.b(0.3);
    builder.k1(2);
    builder.field("title", { boost: 6 });
    builder.field("defines", { boost: 3 });
    builder.field("text");
    for (const [id, section] of bookSections.entries()) {
      const title = termsIn(withNamesParted(section.title));
      const text = termsIn(`${section.within} ${section.text}`);
      builder.add({ id, title, defines: termsIn(section.defines), text });
      if (id % 100 === 0) await book.pause();
    }
    return builder.build();
  }

  // A word may be whole, or still being typed. Only if neither is found may it have one wrong letter.
  function scoresFor(index, term) {
    const found = index.query((query) => {
      query.term(term, { boost: 10 });
      if (term.length > 1) query.term(term, { usePipeline: false, wildcard: lunr.Query.wildcard.TRAILING });
    });
    const isMistyped = found.length === 0 && term.length > 3;
    const hits = isMistyped ? index.query((query) => query.term(term, { editDistance: 1 })) : found;
    return new Map(hits.map((hit) => [Number(hit.ref), hit.score]));
  }

  // The sections that hold every word, best first.
  function find(index, terms) {
    const scores = terms.map((term) => scoresFor(index, term));
    const phrase = terms.join(" ");

    function score(id) {
      const section = bookSections[id];
      const title = termsOfQuery(section.title.replace(/^\d\d · /, "")).join(" ");
      const isNamed = title === phrase || (section.part === "Reference" && title.endsWith(` ${phrase}`));
      const holdsPhrase = terms.length > 1 && termsIn(section.text).join(" ").includes(phrase);
      const isWholePage = !section.address.includes("#");
      const weight = (isNamed ? 4 : 1) * (holdsPhrase ? 1.5 : 1) * (isWholePage ? 1.5 : 1);
      return weight * scores.reduce((sum, ofTerm) => sum + ofTerm.get(id), 0);
    }

    return [...scores[0].keys()]
      .filter((id) => scores.every((ofTerm) => ofTerm.has(id)))
      .map((id) => ({ ...bookSections[id], score: score(id) }))
      .sort((a, b) => b.score - a.score);
  }

  // Some words of the text around the first match, with the matches marked.
  function excerpt(text, terms) {
    const stems = terms.map((term) => lunr.stemmer(new lunr.Token(term)).toString());
    const starts = [...terms, ...stems.filter((stem) => stem.length > 2)];
    const isMatch = (word) => termsIn(word).some((term) => starts.some((start) => term.startsWith(start)));
    const words = text.split(" ");
    const first = Math.max(0, words.findIndex(isMatch) - 6);
    const shown = words.slice(first, first + 22);
    const marked = shown.flatMap((word) => [isMatch(word) ? book.element("mark", {}, word) : word, " "]);
    return [first > 0 ? "… " : "", ...marked, first + shown.length < words.length ? "…" : ""];
  }

  function entryFor(hit, terms) {
    const title = book.element("b", {}, hit.title);
    const within = book.element("small", {}, hit.within);
    const words = book.element("span", {}, ...excerpt(hit.text, terms));
    return book.element("li", {}, book.element("a", { href: book.root + hit.address }, title, " ", within, words));
  }

  function groupFor(part, hits, terms) {
    const entries = (from, to) => hits.slice(from, to).map((hit) => entryFor(hit, terms));
    const items = book.element("ul", {}, ...entries(0, shownAtFirst));
    const group = book.element("div", { className: "group" }, book.element("p", {}, part), items);
    const hidden = Math.min(hits.length, mostShown) - shownAtFirst;
    if (hidden > 0) {
      const more = group.appendChild(book.element("button", { type: "button" }, `Show ${hidden} more`));
      more.onclick = () => {
        items.append(...entries(shownAtFirst, mostShown));
        items.children[shownAtFirst].firstChild.focus();
        more.hidden = true;
      };
    }
    return group;
  }

  async function search() {
    const query = box.value;
    const terms = termsOfQuery(query);
    results.hidden = terms.length === 0;
    list.replaceChildren();
    if (results.hidden) return;

    status.textContent = "Searching…";
    const index = await (indexing ??= buildIndex()).catch((error) => void (status.textContent = error.message));
    if (!index || box.value !== query) return;

    const hits = find(index, terms);
    const parts = [...new Set(hits.map((hit) => hit.part))];
    const hitsIn = (part) => hits.filter((hit) => hit.part === part);
    list.replaceChildren(...parts.map((part) => groupFor(part, hitsIn(part), terms)));
    status.textContent = hits.length > 0 ? `${hits.length} found for “${query}”` : `Nothing found for “${query}”`;
  }

  function moveFocus(step) {
    const stops = [box, ...list.querySelectorAll("a, button:not([hidden])")];
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  }

  form.hidden = false;
  box.oninput = search;
  box.onclick = search;
  box.onfocus = () => (indexing ??= buildIndex()).catch(() => {});
  form.onsubmit = async (event) => {
    event.preventDefault();
    await search();
    list.querySelector("a")?.click();
  };
  form.onkeydown = (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      results.hidden = list.children.length === 0;
      moveFocus(event.key === "ArrowDown" ? 1 : -1);
    } else if (event.key === "Escape") {
      box.focus();
      results.hidden = true;
    }
  };

  // A result may be on this very page, and then no new page closes the list.
  addEventListener("click", (event) => {
    if (!form.contains(event.target) || event.target.closest("a")) results.hidden = true;
  });
  addEventListener("keydown", (event) => {
    const isShortcut = event.key === "/" || (event.key === "k" && (event.ctrlKey || event.metaKey));
    if (isShortcut && document.activeElement !== box) {
      event.preventDefault();
      box.select();
    }
  });
}
