/** A readout's copy button. */

import { copyText, find } from "./dom.js";

const CONFIRM_MILLISECONDS = 1500;

/**
 * Spells each number with the fewest digits that read back as the same number.
 * @param {number[]} values
 * @param {number[]} shape
 * @param {string} style
 */
function spelledFor(values, shape, style) {
  if (!shape.length) return String(values[0]);
  const across = shape[shape.length - 1];
  const rows = Array.from({ length: values.length / across }, (_, i) =>
    values.slice(i * across, (i + 1) * across),
  );
  if (style === "MATLAB") return `[${rows.map((row) => row.join(", ")).join("; ")}]`;
  if (style === "Python") return JSON.stringify(shape.length > 1 ? rows : values).replaceAll(",", ", ");
  return rows.map((row) => row.join("\t")).join("\n");
}

/**
 * @param {HTMLElement} figure
 * @param {HTMLElement} button
 * @param {Entry} entry
 * @param {Read} read
 */
export async function copyEntry(figure, button, entry, read) {
  const text = spelledFor(
    Array.from(read(entry.value)),
    entry.shape,
    find(figure, ".rb-copy-style select").value,
  );
  if (!(await copyText(text))) return;
  button.textContent = "✓";
  setTimeout(() => (button.textContent = "Copy"), CONFIRM_MILLISECONDS);
}
