/** Fills in readouts, notes and goals. */

import { find, findAll, setChanged } from "./dom.js";

/**
 * @param {number} value
 * @param {Entry} entry
 */
function formatted(value, { digits, scientific, suffix, copy }) {
  if (!Number.isFinite(value)) return "—";
  // A number that can be copied in full may be shortened to keep its column.
  const powers = value !== 0 && (scientific || Math.abs(value) >= (copy ? 1e3 : 1e7));
  const kept = copy && !scientific ? Math.min(digits, 2) : digits;
  const text = powers ? value.toExponential(kept).replace("e+", "e") : value.toFixed(digits);
  return (Number(text) === 0 ? text.replace("-", "") : text.replaceAll("-", "−")) + suffix;
}

/** @type {(element: Element, text: string) => void} */
function write(element, text) {
  if (!(element.firstChild instanceof Text)) element.textContent = text;
  else if (element.firstChild.data !== text) element.firstChild.data = text;
}

/**
 * @param {HTMLElement} panel
 * @param {Entry[]} entries
 * @returns {(read: Read) => void}
 */
export function wirePanel(panel, entries) {
  const elements = entries.map((_, number) => find(panel, `[data-entry="${number}"]`));
  const cells = elements.map((element) => findAll(element, ".rb-digits, b"));
  const buttons = elements.map((element) => element.querySelector("button"));
  return (read) => {
    const noted = new Set();
    entries.forEach((entry, number) => {
      const values = read(entry.value);
      if (entry.kind === "readout") {
        const shown = !entry.opacity || Boolean(read(entry.opacity)[0]);
        cells[number].forEach((cell, i) => write(cell, formatted(shown ? values[i] : NaN, entry)));
        buttons[number]?.toggleAttribute("disabled", !shown);
        return;
      }
      const holds = Boolean(values[0]) && !(entry.kind === "note" && noted.has(entry.row));
      setChanged(elements[number], "data-holds", String(holds));
      if (entry.kind === "goal") write(cells[number][0], holds ? "✓ Done" : "Not yet");
      else if (holds) noted.add(entry.row);
    });
  };
}
