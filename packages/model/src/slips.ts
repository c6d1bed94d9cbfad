// Names that look like slips of the keyboard. Using a name is all it takes to make a variable, so `8 mlik` beside
// `milk` gives a sound model, only not the one that was meant.
//
// A name is made of words, which are its runs of letters. It is taken for a slip when all of this holds:
//   - its variable occurs once;
//   - one of its words is in no other name, so it is not one of a family such as x11 and x12;
//   - another name, its twin, differs from it only by a typing error;
//   - the two are not a pair that occurs in one row and nowhere else.
// A typing error is one edit, as Damerau (1964) found most misspellings to be, or the wrong case.
import type { OrderedSet } from "./logic.js";
import type { Model, Warning } from "./model.js";

export interface Slip {
  readonly column: number;
  readonly message: string;
}

/** Each suspect is compared with every name. A model with more has no families of names, and is let be. */
const MOST_SUSPECTS = 64;
/** More near misses than this are a way of naming, not accidents. */
const MOST_SLIPS = 5;
/** Shorter words are codes, of which many are one edit apart. */
const SHORTEST_WORD = 4;

/** The bit in which a Latin capital differs from its small letter. */
const CASE_BIT = 32;

const WORD = /\p{L}+/gu;
const LETTER = /^\p{L}$/u;
const LOOK_ALIKES = ["O0", "o0", "l1", "I1"];

/** Whether the variable is in one row or the objective alone, and has no bound or type of its own. */
export function occursOnce(model: Model, column: number): boolean {
  const { start } = model.matrix;
  const count = start[column + 1] - start[column] + (model.cost[column] === 0 ? 0 : 1);
  return (
    count === 1 && model.lower[column] === 0 && model.upper[column] === Infinity && !model.integer[column]
  );
}

/** What is left of two texts without their common start and end, and where that lies. */
function difference(first: string, second: string): { at: number; left: string; right: string } {
  const shorter = Math.min(first.length, second.length);
  let at = 0;
  while (at < shorter && first[at] === second[at]) at++;
  let tail = 0;
  while (at + tail < shorter && first[first.length - 1 - tail] === second[second.length - 1 - tail]) tail++;
  return { at, left: first.slice(at, first.length - tail), right: second.slice(at, second.length - tail) };
}

function isSwap(left: string, right: string): boolean {
  return left.length === 2 && right === left[1] + left[0];
}

/** Whether one character was added, dropped or replaced, or two neighbours were swapped. */
export function isOneEditApart(first: string, second: string): boolean {
  const { left, right } = difference(first, second);
  return Math.max(left.length, right.length) === 1 || isSwap(left, right);
}

/** How many small letters follow each other from this position on, going forwards (1) or backwards (-1). */
function smallLetters(name: string, position: number, direction: 1 | -1): number {
  let count = 0;
  while (/\p{Ll}/u.test(name.charAt(position + count * direction))) count++;
  return count;
}

function isTypingError(name: string, twin: string): boolean {
  if (name.toLowerCase() === twin.toLowerCase()) return true;
  const { at, left, right } = difference(name, twin);
  if (left.length === 1 && LOOK_ALIKES.includes(left + right)) return true;
  // Digits and capitals tell the members of a family apart, as in shipA and shipB.
  if (!/^\p{Ll}{0,2}$/u.test(left) || !/^\p{Ll}{0,2}$/u.test(right)) return false;
  const hasCapital = LETTER.test(twin.charAt(at - 1 - smallLetters(twin, at - 1, -1)));
  const before = smallLetters(twin, at - 1, -1) + (hasCapital ? 1 : 0);
  const after = smallLetters(twin, at + right.length, 1);
  const wordLength = before + right.length + after;
  if (isSwap(left, right)) return wordLength >= SHORTEST_WORD - 1;
  if (left.length > 1 || right.length > 1 || wordLength < SHORTEST_WORD) return false;
  // So do a word's first and last letters, as in xcost and ycost. A plural's s is more often a slip.
  const isAtEdge = before === 0 || after === 0;
  return (
    !isAtEdge || (after === 0 && left + right === "s") || (after === 0 && left === twin[at - 1] && !right)
  );
}

function wordsOf(name: string): string[] {
  // Spaces around a name make it another, and are easily overlooked.
  return name === name.trim() ? (name.match(WORD) ?? []) : [name];
}

/** The variables that occur once, by a word that no other such variable has. None, if there are too many. */
function findSuspects(model: Model): Map<string, number> {
  const suspects = new Map<string, number>();
  const shared = new Set<string>();
  const inSets = new Set(model.logic?.sets.flatMap(({ columns }: OrderedSet) => columns));
  for (let column = 0; column < model.variableNames.length; column++) {
    if (!occursOnce(model, column) || inSets.has(column)) continue;
    for (const word of wordsOf(model.variableNames[column])) {
      if (shared.has(word) || suspects.get(word) === column) continue;
      if (suspects.delete(word)) shared.add(word);
      else suspects.set(word, column);
    }
  }
  return suspects.size <= MOST_SUSPECTS ? suspects : new Map();
}

/** The row of a variable that occurs once, or -1 for the objective. */
function rowOf({ matrix, cost }: Model, column: number): number {
  return cost[column] === 0 ? matrix.index[matrix.start[column]] : -1;
}

/** A quick test that allocates nothing: whether two names agree at both ends, case aside, in all but two places. */
function areClose(first: string, second: string): boolean {
  const shorter = Math.min(first.length, second.length);
  const longer = Math.max(first.length, second.length);
  if (longer > shorter + 1) return false;
  const agree = (i: number, j: number): boolean =>
    ((first.charCodeAt(i) ^ second.charCodeAt(j)) & ~CASE_BIT) === 0;
  let head = 0;
  while (head < shorter && agree(head, head)) head++;
  let tail = 0;
  while (tail < shorter && agree(first.length - 1 - tail, second.length - 1 - tail)) tail++;
  return head + tail >= longer - 2;
}

function findTwin(model: Model, column: number): number {
  const name = model.variableNames[column].trim();
  const { start } = model.matrix;
  return model.variableNames.findIndex((other: string, twin: number): boolean => {
    if (twin === column || !areClose(name, other) || !isTypingError(name, other)) return false;
    const isUsed = model.cost[twin] !== 0 || start[twin + 1] > start[twin];
    const isItsPair = occursOnce(model, twin) && rowOf(model, twin) === rowOf(model, column);
    return isUsed && !isItsPair;
  });
}

function isInOtherName({ variableNames }: Model, word: string, column: number): boolean {
  return variableNames.some(
    (name: string, other: number): boolean =>
      other !== column && name.includes(word) && wordsOf(name).includes(word),
  );
}

export function findSlips(model: Model): Slip[] {
  const { variableNames, constraintNames } = model;
  const twins = new Map<number, number>();
  for (const [word, column] of findSuspects(model)) {
    const twin = findTwin(model, column);
    if (twin < 0 || isInOtherName(model, word, column)) continue;
    // Where each of two is the other's twin, the later one is blamed.
    if (twins.get(twin) === column) twins.delete(twin);
    twins.set(column, twin);
  }
  if (twins.size > MOST_SLIPS) return [];
  return [...twins].map(([column, twin]: [number, number]): Slip => {
    const row = rowOf(model, column);
    const place = row < 0 ? "the objective" : `"${constraintNames[row]}"`;
    const message = `"${variableNames[column]}" occurs only in ${place}, and is a variable of its own. Did you mean "${variableNames[twin]}"?`;
    return { column, message };
  });
}

/** The model with a warning for each of the first few slips. `lines` has each variable's line, if it came from text. */
export function withSlips(model: Model, slips: readonly Slip[], lines?: readonly number[]): Model {
  if (slips.length === 0) return model;
  const added = slips
    .slice(0, 2 * MOST_SLIPS)
    .map(({ column, message }: Slip): Warning => (lines ? { message, line: lines[column] } : { message }));
  const lineOf = ({ line }: Warning): number => line ?? Number.MAX_SAFE_INTEGER;
  const warnings = [...added, ...model.warnings].sort(
    (a: Warning, b: Warning): number => lineOf(a) - lineOf(b),
  );
  return { ...model, warnings };
}
