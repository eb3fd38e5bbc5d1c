/** Keeps a figure's sliders, buttons and boxes in step with its state. */

import { readNumber } from "../../practice/viewer/reading.js";
import { clamp } from "./camera.js";
import { find, findAll, setChanged } from "./dom.js";
import { wireGyroscope } from "./gyroscope.js";
import { wirePasteBox } from "./paste-box.js";
import { accepted, entriesOf } from "./state.js";

/** @typedef {(row: HTMLElement, control: Control, set: (value: Value) => void) => (value: any) => void} Wiring */

/**
 * Leaves alone a box that already says this number, so that typing is not disturbed.
 * @param {HTMLInputElement} box
 * @param {number} value
 * @param {string} text
 */
function fillBox(box, value, text) {
  if (box !== document.activeElement || readNumber(box.value) !== value) box.value = text;
  setChanged(box, "aria-invalid", "false");
}

/** @type {Wiring} */
function wireSlider(row, control, set) {
  const [slider, box] = findAll(row, "input");
  slider.addEventListener("input", () => set(slider.valueAsNumber));
  box.addEventListener("change", () => {
    const typed = readNumber(box.value, control.unit);
    setChanged(box, "aria-invalid", String(Number.isNaN(typed)));
    if (!Number.isNaN(typed)) set(clamp(typed, control.low, control.high));
  });
  return (value) => {
    const rounded = value.toFixed(control.digits);
    const text = Math.abs(rounded - value) < 1e-9 ? rounded : String(Number(value.toPrecision(6)));
    if (slider.valueAsNumber !== value) slider.value = value;
    setChanged(slider, "aria-valuetext", `${text} ${control.unit}`.trim());
    fillBox(box, value, text);
  };
}

/** @type {Wiring} */
function wireChoice(row, _control, set) {
  const list = row.querySelector("select");
  const buttons = findAll(row, "button");
  list?.addEventListener("change", () => set(list.value));
  for (const button of buttons) button.addEventListener("click", () => set(button.value));
  return (value) => {
    if (list) list.value = value;
    for (const button of buttons) setChanged(button, "aria-pressed", String(button.value === value));
  };
}

/** @type {Wiring} */
function wireToggle(row, _control, set) {
  const box = find(row, "input");
  box.addEventListener("change", () => set(box.checked));
  return (value) => (box.checked = value);
}

/** @type {Wiring} */
function wireNumbers(row, control, set) {
  const boxes = findAll(row, "input");
  row.title = `Numbers from ${control.low} to ${control.high}`;
  row.addEventListener("input", () => {
    const typed = boxes.map((box) => readNumber(box.value));
    typed.forEach((n, i) =>
      setChanged(boxes[i], "aria-invalid", String(!(n >= control.low && n <= control.high))),
    );
    const value = accepted(control, typed);
    if (value !== undefined) set(value);
  });
  return (value) =>
    entriesOf(value).forEach((entry, i) => {
      if (readNumber(boxes[i].value) !== entry)
        fillBox(boxes[i], entry, String(Number(entry.toPrecision(12))));
    });
}

/** @type {Record<string, Wiring>} */
const WIRINGS = {
  slider: wireSlider,
  choice: wireChoice,
  menu: wireChoice,
  toggle: wireToggle,
  numbers: wireNumbers,
  gyroscope: wireGyroscope,
};

/**
 * @param {HTMLElement} figure
 * @param {Control[]} controls
 * @param {(change: State) => void} change
 * @returns {(changed: State) => void} Shows changed values in the controls.
 */
export function wireControls(figure, controls, change) {
  /** @type {(control: Control) => HTMLElement} */
  const rowOf = ({ name }) => find(figure, `.rb-control[data-control="${name}"]`);
  const boxes = controls
    .filter(({ kind }) => kind === "pasted")
    .map((control) => wirePasteBox(rowOf(control), control, controls, change));
  const shows = new Map();
  for (const control of controls.filter(({ kind }) => kind in WIRINGS)) {
    /** @param {Value} value */
    const set = (value) => change(boxes.reduce((asked, box) => box.revise(asked), { [control.name]: value }));
    shows.set(control.name, WIRINGS[control.kind](rowOf(control), control, set));
  }
  return (changed) => {
    Object.entries(changed).forEach(([name, value]) => shows.get(name)?.(value));
    boxes.forEach((box) => box.show(changed));
  };
}
