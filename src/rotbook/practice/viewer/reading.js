/** Reads a typed answer. Spaces and commas have two meanings each, so every meaning is tried. */

import { parseAnswer } from "./grammar.js";
import { Unreadable } from "./quantities.js";
import { respelled } from "./spelling.js";

export const LONGEST_ANSWER = 600;

/** @type {(key: AnswerKey) => "" | "°" | "rad"} */
export function angleUnitOf({ kind, unit, upTo }) {
  if (unit.startsWith("°") || upTo === "turns") return "°";
  return unit.startsWith("rad") || kind === "rotation vector" ? "rad" : "";
}

/**
 * @param {import("./quantities.js").Quantity} quantity
 * @param {AnswerKey} key
 */
function entriesFor({ entries, form, rows = [] }, { value, columns }) {
  const typed = form === "ijk" && value.length === 3 && entries[0] === 0 ? entries.slice(1) : entries;
  if (!typed.every(Number.isFinite))
    throw new Unreadable("That has no value: look for a division by zero, or a function outside its range.");
  if (typed.length !== value.length) {
    const needed = value.length === 1 ? "one number" : `${value.length} numbers`;
    throw new Unreadable(`This needs ${needed}; you gave ${typed.length}.`);
  }
  if (columns && rows.length > 1 && rows.some((length) => length !== columns))
    throw new Unreadable(`This needs ${value.length / columns} rows of ${columns} numbers.`);
  return typed;
}

/**
 * @param {string} typed
 * @param {AnswerKey} key
 * @returns {{numbers: number[], problem: string}} No numbers if there is a problem.
 */
export function readAnswer(typed, key) {
  /** @param {string} problem */
  const refuse = (problem) => ({ numbers: [], problem });
  if (typed.length > LONGEST_ANSWER) return refuse(`That is more than ${LONGEST_ANSWER} characters.`);
  const text = respelled(typed, key.unit);
  if (!text) return refuse("Type an answer, such as 0.25, -1/3, sqrt(2)/2 or cos(30°).");
  if (key.value.length === 1 && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text))
    return refuse(`Do you mean ${text.replace(",", ".")} or ${text.replace(",", "")}? Write one of those.`);

  const withPoints = text.includes(".") ? text : text.replace(/(\d),(?=\d)/g, "$1.");
  /** @type {Map<string, number[]>} */
  const meanings = new Map();
  /** @type {Unreadable[]} */
  const problems = [];
  for (const spelling of new Set([text, withPoints])) {
    for (const spacesPartFrom of key.value.length > 1 ? [0, 1, Infinity] : [Infinity]) {
      try {
        const numbers = entriesFor(parseAnswer(spelling, spacesPartFrom, angleUnitOf(key)), key);
        if (spelling !== text && spelling.includes(","))
          throw new Unreadable("Are those decimal commas? Use points, or part the numbers with ;", true);
        meanings.set(understood(numbers, key), numbers);
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        problems.push(error);
      }
    }
  }
  if (meanings.size > 1)
    return refuse(`Do you mean ${[...meanings.keys()].join(" or ")}? Part the numbers with semicolons.`);
  const [numbers] = meanings.values();
  return numbers
    ? { numbers, problem: "" }
    : refuse((problems.find(({ asks }) => asks) ?? problems[0]).message);
}

/**
 * One number for a figure, such as 0.5, -1/3 or cos(30°).
 * @param {string} typed
 * @returns {number} NaN if the text is anything else.
 */
export const readNumber = (typed, unit = "") =>
  readAnswer(typed, { kind: "number", value: [0], tolerance: 0, unit, upTo: null }).numbers[0] ?? NaN;

/**
 * The numbers as the box took them, for the reader to see.
 * @param {number[]} numbers
 * @param {AnswerKey} key
 */
export function understood(numbers, { columns, unit }) {
  const shown = numbers.map((x) =>
    String(Math.abs(x) < 1e-14 ? 0 : Number(x.toPrecision(5))).replace(/^-/, "−"),
  );
  const list = shown
    .map((x, n) => (n === 0 ? x : columns && n % columns === 0 ? `; ${x}` : `, ${x}`))
    .join("");
  const whole = columns ? `[${list}]` : shown.length > 1 ? `(${list})` : list;
  return whole + (/^[a-z]/i.test(unit) ? ` ${unit}` : unit);
}
