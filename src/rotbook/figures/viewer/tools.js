/** The buttons under a figure: link, embed, save and full screen. */

import { copyText, create, find, findAll } from "./dom.js";

/**
 * @param {HTMLElement} figure
 * @param {string} query
 */
export async function shareLink(figure, query) {
  const address = new URL(`?${query}#fig-${figure.getAttribute("name")}`, location.href).href;
  const status = find(figure, ".rb-toolbar [role=status]");
  history.replaceState(null, "", address);
  try {
    await navigator.clipboard.writeText(address);
    status.textContent = "Link copied";
  } catch {
    status.textContent = "The link is in the address bar";
  }
}

/**
 * Copies an iframe that holds the figure's own page.
 * @param {HTMLElement} figure
 * @param {string} query
 */
export async function shareFrame(figure, query) {
  const still = find(figure, ".rb-still");
  // The stills' folder and the pages' stand side by side.
  const address = new URL(`../${find(figure, "[data-tool=embed]").dataset.page}?${query}`, still.src);
  const frame = document.createElement("iframe");
  Object.assign(frame, { src: address.href, title: still.alt, width: "720", height: "520", loading: "lazy" });
  frame.setAttribute("style", "max-width: 100%; border: 0");
  frame.allowFullscreen = true;
  if (!(await copyText(frame.outerHTML))) return;
  find(figure, ".rb-toolbar [role=status]").textContent =
    address.protocol === "file:" ? "Markup copied; its address works only on this computer" : "Markup copied";
}

/**
 * Saves the views side by side as one SVG file, each under its title and legend.
 * @param {HTMLElement} figure
 * @param {import("./view.js").View[]} views
 */
export function savePicture(figure, views) {
  const look = getComputedStyle(figure);
  const sheet = create("svg");
  sheet.append(create("rect", { width: "100%", height: "100%", fill: look.getPropertyValue("--rb-paper") }));
  const headings = views.map((view) => findAll(view.element, ".rb-heading > *"));
  const top = 18 * Math.max(...headings.map((lines) => lines.length));
  let x = 0;
  views.forEach(({ svg, size: [width, height] }, number) => {
    const copy = create("svg", { x, y: top, width, height, viewBox: `0 0 ${width} ${height}` });
    copy.append(...svg.cloneNode(true).childNodes);
    sheet.append(copy);
    headings[number].forEach((line, row) => {
      const key = line.querySelector("i");
      const fill = key ? getComputedStyle(key).borderTopColor : look.color;
      const words = create("text", { x: x + 12, y: 18 * row + 15, fill, style: "font:13px sans-serif" });
      words.textContent = line.querySelector("[aria-label]")?.getAttribute("aria-label") ?? line.textContent;
      sheet.append(words);
    });
    x += width;
  });
  sheet.setAttribute("viewBox", `0 0 ${x} ${top + Math.max(...views.map((view) => view.size[1]))}`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(sheet)], { type: "image/svg+xml" }),
  );
  link.download = `${figure.getAttribute("name")}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

/** @param {HTMLElement} figure */
export function toggleFullScreen(figure) {
  if (document.fullscreenElement === figure) document.exitFullscreen();
  else if (document.fullscreenEnabled) figure.requestFullscreen();
  else figure.classList.toggle("rb-full"); // Phones that have no full-screen mode.
}
