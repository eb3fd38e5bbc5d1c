// Configures MathJax, and has it set formulas as they near the window. Until then the MathML that the build
// made stands in for each, so that screen readers and searches in the page find mathematics everywhere.

const BATCH = 20;
const MEASURED = 110; // MathJax's number for that stage of its work.
const X_HEIGHT = 0.442; // Of MathJax's font, in ems.
const COLUMN_EMS = 40;
const UNSET = ".math:not(:has(mjx-container))";
const DEFINITION = /\\((re)?new(command|environment)|def|let|DeclareMathOperator)\b/;
const page = /** @type {any} */ (window);

/** @type {(within: ParentNode) => Element[]} */
const unsetIn = (within) =>
  within instanceof Element && within.matches(UNSET) ? [within] : [...within.querySelectorAll(UNSET)];
/** @type {(formula: Element) => HTMLElement | null} */
const standInOf = (formula) => formula.querySelector(":scope > [data-tex]");

function putStandIns() {
  const known = Object.entries(page.rotbookStandIns ?? {});
  const holder = document.createElement("div");
  holder.innerHTML = known.map(([, mathml]) => `<span>${mathml}</span>`).join("");
  const standIns = new Map([...holder.children].map((standIn, i) => [known[i][0], standIn]));
  for (const formula of unsetIn(document)) {
    const text = [...formula.childNodes].find((node) => node instanceof Text && node.data.trim());
    const tex = text?.textContent?.trim() ?? "";
    const standIn = standIns.get(tex);
    standIn?.setAttribute("data-tex", tex);
    if (standIn) text?.replaceWith(standIn.isConnected ? standIn.cloneNode(true) : standIn);
  }
}

/** @param {Element} element */
function inView(element, screens = 1) {
  // Measuring something that is folded or skipped would have it laid out.
  if (element.checkVisibility?.({ contentVisibilityAuto: true }) === false) return false;
  const box = element.getBoundingClientRect();
  return box.bottom > 0 && box.top < screens * window.innerHeight;
}

/**
 * Typesets without moving what the reader sees, which not every browser does for changes above the view.
 * @param {Element[]} formulas
 */
function typesetInPlace(formulas) {
  if (!formulas.length) return;
  const whollyShown = (/** @type {Element} */ element) =>
    inView(element) && element.getBoundingClientRect().top >= 0;
  const candidates = window.scrollY ? [":target", "article :is(p, pre, div.math)"] : [];
  const anchor = candidates.flatMap((selector) => [...document.querySelectorAll(selector)]).find(whollyShown);
  const before = anchor?.getBoundingClientRect().top ?? 0;
  for (const standIn of formulas.map(standInOf)) standIn?.replaceWith(standIn.dataset.tex ?? "");
  page.MathJax.typeset(formulas);
  const moved = (anchor?.getBoundingClientRect().top ?? 0) - before;
  if (Math.abs(moved) >= 1) window.scrollBy({ top: moved, behavior: "instant" });
  document.dispatchEvent(new Event("rotbook-typeset"));
}

/**
 * Typesets a few formulas at a time, leaving the page free to answer in between.
 * @param {Element[]} formulas
 */
async function typesetGently(formulas, batch = BATCH) {
  for (let start = 0; start < formulas.length; start += batch) {
    if (start) await new Promise((resolve) => setTimeout(resolve));
    typesetInPlace(formulas.slice(start, start + batch).filter((formula) => formula.matches(UNSET)));
  }
}

function typesetOnApproach() {
  const watcher = new IntersectionObserver(
    (entries) => {
      const near = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      for (const block of near) watcher.unobserve(block);
      typesetGently([...new Set(near.flatMap(unsetIn))].sort((a, b) => +inView(b) - +inView(a)));
    },
    { root: document, rootMargin: "50% 0px" },
  );
  // Each watched element costs a little in every frame, so a paragraph is watched for all its formulas.
  for (const formula of unsetIn(document)) watcher.observe(formula.closest("p, div.math") ?? formula);
}

async function typesetFirstScreen() {
  typesetInPlace(unsetIn(document).filter((formula) => DEFINITION.test(formula.textContent ?? "")));
  // Before the stand-ins, so that the page is laid out once. TeX is longer than its formula, so look further.
  typesetInPlace(unsetIn(document).filter((formula) => inView(formula, 1.6)));
  putStandIns();
  await document.fonts.ready;
  // layout.html holds the text back until now, so that no reader sees it jump.
  document.documentElement.classList.remove("rb-typesetting");
  typesetOnApproach();
  typesetGently(unsetIn(document).filter((formula) => !standInOf(formula)));
  // Captured, so as to come before printing.js measures the formulas.
  addEventListener("beforeprint", () => typesetInPlace(unsetIn(document)), { capture: true });
}

/**
 * MathJax would lay the page out to measure each formula's surroundings. Their font tells all that it needs.
 * @param {{math: Iterable<any>}} found
 */
function readFonts(found) {
  for (const formula of found.math) {
    if (formula.state() >= MEASURED) continue;
    const { fontSize, fontFamily } = getComputedStyle(formula.start.node.parentNode);
    const em = parseFloat(fontSize) || 16;
    formula.setMetrics(em, X_HEIGHT * em, COLUMN_EMS * em, Infinity, 1);
    formula.outputData.mtextFamily = fontFamily;
    formula.state(MEASURED);
  }
}

function ready() {
  const { startup } = page.MathJax;
  startup.defaultReady();
  const started = startup.promise;
  /** @param {ParentNode} within */
  page.MathJax.typesetWithin = (within) => started.then(() => typesetGently(unsetIn(within), 10 * BATCH));
  // Scripts await this to know that every formula is set, so asking for it sets and lays out the whole page.
  Object.defineProperty(startup, "promise", {
    get() {
      document.documentElement.classList.remove("rb-top-first");
      document.dispatchEvent(new Event("rotbook-typeset"));
      return page.MathJax.typesetWithin(document);
    },
  });
}

const authors = page.MathJax ?? {};
page.MathJax = {
  ...authors,
  loader: {}, // The build has joined to this script whatever the author loads.
  tex: {
    ...authors.tex,
    // Without `noundefined` a misspelt command is an error; without `autoload` nothing more is fetched.
    packages: ["base", "ams", "newcommand", "configmacros", ...page.rotbookTexPackages],
  },
  chtml: { matchFontHeight: false, scale: 1.04, mtextInheritFont: true, ...authors.chtml },
  options: {
    ...authors.options,
    renderActions: { metrics: [MEASURED, readFonts, "", false], ...authors.options?.renderActions },
  },
  startup: { ready, pageReady: typesetFirstScreen },
};
