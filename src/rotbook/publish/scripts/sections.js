// A page that opens at its top lays out a section only when it is first needed; see 2-mathematics.css.
// Once shown a section is an ordinary one, since skipping also clips what sticks out of it.

const SECTION = ".bd-article > section > section";
const root = document.documentElement.classList;

/** @param {Element | null | undefined} element */
function keepShown(element) {
  for (const selector of [SECTION, `${SECTION} > *`]) element?.closest(selector)?.classList.add("rb-reached");
}

document.addEventListener(
  "contentvisibilityautostatechange",
  (event) => /** @type {any} */ (event).skipped || keepShown(/** @type {Element} */ (event.target)),
  { capture: true },
);
// Until then the blocks in a section wait too. Scrolling up through such blocks would make the text jump.
addEventListener("scroll", () => root.add("rb-scrolled"), { once: true });
// Before any script that handles the link measures its target.
document.addEventListener(
  "click",
  (event) => {
    const link = /** @type {Element} */ (event.target).closest?.("a[href]");
    if (link instanceof HTMLAnchorElement) keepShown(document.getElementById(link.hash.slice(1)));
  },
  { capture: true },
);
// Tab must stop at everything that scrolls, and only what is laid out can be known to.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Tab" || !root.contains("rb-top-first")) return;
  root.remove("rb-top-first");
  dispatchEvent(new Event("resize"));
});

// The theme measures these blocks on `load` and after every change to the page, which would lay out every
// section after all. So one that is not shown has no size, and scrolling.js measures it when it appears.
const MEASURED = "pre, .cell_output > .output, .pst-scrollable-table-container";
for (const block of root.contains("rb-top-first") ? document.querySelectorAll(MEASURED) : []) {
  for (const size of ["scrollWidth", "clientWidth", "scrollHeight", "clientHeight"]) {
    const hidden = () => block.checkVisibility?.({ contentVisibilityAuto: true }) === false;
    const get = () => (hidden() ? 0 : Reflect.get(Element.prototype, size, block));
    Object.defineProperty(block, size, { get });
  }
}
