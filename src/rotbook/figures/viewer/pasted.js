/** Finds the runs of numbers in whatever a program printed. Nothing pasted is ever run. */

import { readNumber } from "../../practice/viewer/reading.js";

/**
 * @typedef {object} PastedRun Numbers with no words between them but their own names.
 * @property {number[]} numbers
 * @property {string[]} names One for each number, or none.
 * @property {string} before The text since the last run.
 * @property {string} within
 * @property {string} after
 * @property {string} fault Why it cannot be read, if it cannot.
 * @property {string[]} remarks
 */

const DIGITS = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
/** Digits that are no entries, and other spellings of the entries. @type {[RegExp, string][]} */
const RESPELLINGS = [
  [/^[ \t]*(?:>>>?|\.\.\.|(?:in|out) ?\[\d+\]:|-{3,}[ \t]*$)/gim, ""],
  [/\b(?:dtype|device|shape|grad_fn|requires_grad) ?= ?(?:\([^)]*\)|<[^>]*>|[\w.:'"]+)/g, ""],
  [/\b0x[\da-f]{6,}|\d{4}-\d\d-\d\d(?:T|\b)|\b\d\d:\d\d:\d\d(?:[.,]\d+)?/gi, " at "],
  [/(^|[^\w.])(?:[1-4] ?[x×] ?[1-4](?![\d.^])|\d-element)/gim, "$1 "],
  [/\w+Type\{[\d,]+\}|\[\d+,\]|\[,\d+\]|^\[1\](?= +-?\d)|\\(?:begin|end)\{\w+\}/gm, " "],
  [/\([:,\d ]*\)(?= *=)|\(\d\)(?= ?\[)/g, ""],
  [/\b(?:canonicalE|e)ulerAngles\(2, ?1, ?0\)/g, " intrinsic zyx radians "],
  [/\b(?:\w+\.|M_|std::)(pi|sqrt|sin|cos)\b/gi, "$1"],
  [/\b(?:\w+\.)*(?:deg2rad|radians|degToRad)\(([^()[\],]+)\)/g, "($1*pi/180)"],
  [/\b(?:deg2rad|radians)(?=\([[(])/g, "degrees"],
  [/\b\w+::(?=vec)/gi, ""],
  [/\b[a-z]\w*\[(\d)\](?= *[:=])/gi, "entry$1"],
  [/([a-z] *[:=] *-?\d+),(\d+)(?![\d,.]|[\s;]+-?\d)/gi, "$1.$2"],
  [/(\d\.?)f\b/g, "$1"],
  [/(\d)(?:\*\^|D(?=[+-]\d))/g, "$1e"],
  [/"([^",]*\d),(\d[^",]*)"/g, "$1.$2"],
  [/^[ \t]*- +(?=(?!pi\b|sqrt)[a-z])/gim, ""],
  [/\\\\|&/g, " "],
];
const LIST_DASH = /^[ \t]*- +/gm;
const SCALE = /^\s*1\.0+e([+-]\d+) *\*/im;
const WRAPPED = /^[ \t]*columns? \d+(?: (?:through|and) \d+)?:?[ \t]*$/im;
const COMMA_NUMBER = /^[+-]?\d+(?:,\d+)?(?:e[+-]?\d+)?°?$/i;
const SUM_TERM = String.raw`(?:${DIGITS}(?: ?\*? ?[ijk]m?\b)?|\b[ijk]\b)`;
const QUATERNION_SUM = new RegExp(String.raw`(?:- *)?${SUM_TERM}(?: *[+-] *-?${SUM_TERM})+`, "gi");
const NUMBER_OR_WORD = new RegExp(
  String.raw`${DIGITS}|((?:(?!π)[\p{L}_])(?:[\p{L}\w]|\.(?=[a-z_]))*)`,
  "giu",
);
/** These belong to a number, if only to spoil it. */
const NUMERIC_WORD = /^(?:pi|sqrt\d*|a?(?:sin|cos|tan)[d2]?|exp|nan|inf(?:inity)?|null|none)$/i;
const PASSING_WORD =
  /^(?:\w+\.)*(?:float\d*|double|array|tensor|vec(?:tor)?\d?[fd]?|new|and|deg(?:rees?)?|rad(?:ians?)?)$/i;
const COMPONENT =
  /^(?:[qre]?[wxyz]|[qe][0-4]|[mer]\d\d|[ijkprφθψ]|roll|pitch|yaw|heading|bank|phi|theta|psi|real|angle)$/;

/** @type {(word: string) => string} The name of a component without its owner or unit, or nothing. */
export function componentName(word) {
  const name = word
    .toLowerCase()
    .replace(/^.*\.|_?(?:deg|rad)\w*$|_/g, "")
    .replace(/^quat(?:ernion)?(?=.$)/, "q")
    .replace(/^(?:rot(?:ation|ate)?|orientation|euler|angle)(?=[wxyz]$|roll|pitch|yaw)/, "");
  return COMPONENT.test(name) ? name : "";
}

/**
 * MATLAB prints a matrix that is too wide as blocks of columns. Joins them up again.
 * @param {string} text
 */
function unwrapped(text) {
  const [above, ...blocks] = text.split(WRAPPED).map((block) => block.trim().split(/\s*\n\s*/));
  if (!blocks.length) return text;
  const count = Math.max(...blocks.map((block) => block.length));
  const rows = Array.from({ length: count }, (_, row) => blocks.map((block) => block[row] ?? "").join(" "));
  return [...above, ...rows].join("\n");
}

/**
 * Removes the brackets of lists and calls, and keeps those of arithmetic.
 * @param {string} text
 */
function unbracketed(text) {
  let bare = text.replace(/[[\]{}]/g, "\n");
  for (let before = ""; before !== bare;) {
    before = bare;
    bare = bare.replace(/(sqrt|√)?\(([^()]*)\)/g, (_, root = "", inner) =>
      root || !/[\s,;]/.test(inner) ? `${root}{${inner.replaceAll(" ", "")}}` : `\n${inner}\n`,
    );
  }
  return bare.replace(/[()]/g, "\n").replaceAll("{", "(").replaceAll("}", ")");
}

/**
 * Commas are decimal only if there are no points, and something else parts the numbers.
 * @param {string} text
 * @returns {"decimal" | "parting" | "unclear"}
 */
function roleOfCommas(text) {
  const cells = text.split(/,?[\s;]+/).filter(Boolean);
  if (!/\d,\d/.test(text) || cells.length < 2 || !cells.every((cell) => COMMA_NUMBER.test(cell)))
    return "parting";
  return /,\s/.test(text) ? "unclear" : "decimal";
}

/**
 * Spells a + bi + cj + dk, in any order and with any terms left out, as named components.
 * @param {string} sum
 */
function namedTerms(sum) {
  if (!/[ijk]/i.test(sum)) return sum;
  const parts = [0, 0, 0, 0];
  const terms = new RegExp(`([+-]*)(${DIGITS})?\\*?([ijk]?)m?`, "g");
  for (const [, signs, size, unit] of sum.toLowerCase().replaceAll(" ", "").matchAll(terms)) {
    const sign = signs.split("-").length % 2 ? 1 : -1;
    if (size || unit) parts[unit ? "ijk".indexOf(unit) + 1 : 0] += sign * Number(size ?? 1);
  }
  return ` quaternion ${parts.map((part, k) => `${"wxyz"[k]}=${part}`).join(" ")} `;
}

/**
 * Reads a stretch that has no words.
 * @param {string} stretch
 * @param {PastedRun} run Receives any fault or remark.
 */
function numbersIn(stretch, run) {
  let text = unbracketed(
    stretch.replace(/[<>:=|"'`#%$]|\/\/|\.(?=\s*$)/g, " ").replace(/^\s*\/|\/\s*$/g, ""),
  );
  const commas = roleOfCommas(text);
  if (commas === "unclear")
    run.fault = "Are those decimal commas? Use points, or part the numbers with semicolons.";
  if (/°\s*\d+['′]/.test(stretch)) run.fault = "Write minutes of arc as decimals of a degree.";
  if (commas === "decimal") run.remarks = ["with decimal commas"];
  if (commas === "decimal") text = text.replaceAll(",", ".");
  const parts = text.split(/[,;\n]/).filter((part) => part.trim());
  const numbers = parts.flatMap((part) => {
    const spaced = part.match(/\S+/g)?.map((word) => readNumber(word)) ?? [];
    return spaced.some(Number.isNaN) ? [readNumber(part)] : spaced;
  });
  if (numbers.some(Number.isNaN)) {
    const word = text.split(/[\s,;]+/).find((part) => part && Number.isNaN(readNumber(part))) ?? text.trim();
    run.fault ||= `“${word.slice(0, 24)}” is not a number.`;
  }
  return numbers;
}

/**
 * @param {string} text
 * @returns {{start: number, end: number}[]} The stretches between words that hold numbers.
 */
function stretchesOf(text) {
  const stretches = [];
  let [start, filled] = [0, false];
  for (const { 0: token, 1: word, index } of text.matchAll(NUMBER_OR_WORD)) {
    if (!word || NUMERIC_WORD.test(word)) filled = true;
    else {
      if (filled || text.slice(start, index).includes("π")) stretches.push({ start, end: index });
      [start, filled] = [index + token.length, false];
    }
  }
  return filled || text.includes("π", start) ? [...stretches, { start, end: text.length }] : stretches;
}

/** @type {(text: string) => string[]} */
export const wordsIn = (text) => [...text.matchAll(NUMBER_OR_WORD)].flatMap((match) => match[1] ?? []);

/**
 * @param {string} pasted
 * @returns {PastedRun[]}
 */
export function runsOfNumbers(pasted) {
  let power = 0;
  let text = unwrapped(pasted.replace(/\r\n?/g, "\n").replace(/[−–]/g, "-"));
  if ((text.match(LIST_DASH) ?? []).length > 2) text = text.replace(LIST_DASH, "");
  for (const [spelling, plain] of RESPELLINGS) text = text.replace(spelling, plain);
  text = text
    .replace(SCALE, (_, exponent) => ((power = Number(exponent)), ""))
    .replace(QUATERNION_SUM, namedTerms);

  /** @type {PastedRun[]} */
  const runs = [];
  let passed = 0;
  for (const { start, end } of stretchesOf(text)) {
    const [between, stretch] = [text.slice(passed, start), text.slice(start, end)];
    const words = wordsIn(between).filter((word) => !PASSING_WORD.test(word));
    /** @type {PastedRun} */
    const own = {
      numbers: [],
      names: [],
      before: between,
      within: stretch,
      after: "",
      fault: "",
      remarks: [],
    };
    own.numbers = numbersIn(stretch, own).map((n) => (power < 0 ? n / 10 ** -power : n * 10 ** power));
    if (power) own.remarks.push(`scaled by 1e${power}`);
    const name = own.numbers.length === 1 ? componentName(words.at(-1) ?? "") : "";
    own.names = name ? [name] : [];
    const last = runs.at(-1);
    const continues = name
      ? words.length === 1 && last?.names.length && !last.names.includes(name)
      : !words.length && !last?.names.length;
    if (last && continues) {
      last.numbers.push(...own.numbers);
      last.names.push(...own.names);
      last.within += between + stretch;
      last.fault ||= own.fault;
    } else {
      if (last) last.after = between;
      runs.push(own);
    }
    passed = end;
  }
  if (runs.length) runs[runs.length - 1].after = text.slice(passed);
  return runs;
}
