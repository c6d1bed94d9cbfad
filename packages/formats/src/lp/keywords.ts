// LP text reserves no words, so the place of a word decides whether it opens a section or names a variable.
import { builder } from "../draft.js";
import { matchEnd, type Token, text, token } from "../scanner.js";
import { isComparison, isSign, LABEL, NAME, tokenAfter } from "./lexer.js";

// The sections. Each is the number of its group in KEYWORDS.
export const CONSTRAINTS = 1;
export const GENERAL_CONSTRAINTS_SECTION = 2;
export const BOUNDS = 3;
export const GENERAL = 4;
export const BINARY = 5;
export const END = 6;
export const SEMI_CONTINUOUS_SECTION = 7;

const KEYWORDS =
  /(?:(subject[^\S\r\n]+to|such[^\S\r\n]+that|s\.[^\S\r\n]?t\.?|st\.?|lazy constraints|user cuts)|(general constraints)|(bounds?)|(generals?|gen|integers?|int)|(binary|binaries|bin)|(end)|(semi-continuous|semis?)|(sos[12]?))(?!(?<!\.)[a-z_])/iy;

/** Where a sum of terms stands. Only on the right does a line break end it. */
export const OBJECTIVE = 0;
export const LEFT = 1;
export const RIGHT = 2;

/** The section whose keyword the token spells or begins, or 0. */
export function sectionOf({ start, end }: Token): number {
  KEYWORDS.lastIndex = start;
  const match = KEYWORDS.exec(text);
  return match && KEYWORDS.lastIndex >= end ? match.indexOf(match[0], 1) : 0;
}

/** Where the keyword that the current token begins ends. */
export function keywordEnd(): number {
  return matchEnd(KEYWORDS, token.start);
}

export function isFree({ word, kind }: Token): boolean {
  return /^free$/i.test(word) && kind === NAME;
}

export function isInfinity({ word }: Token): boolean {
  return /^(inf|infinity|∞)$/i.test(word);
}

export function isNotFinite({ word }: Token): boolean {
  return /^(inf|infinity|∞|nan)$/i.test(word);
}

export function isKnownVariable(): boolean {
  return builder.columnOf.has(token.word);
}

/** In a sum of terms: whether the token is a variable, rather than the next label or section. */
export function isAtVariable(place: number): boolean {
  const section = sectionOf(token);
  if (token.kind !== NAME || !section) return token.kind === NAME;
  const next = tokenAfter(token);
  if (keywordEnd() > token.end || (token.startsLine && next.startsLine)) return false;
  if (place === LEFT || isKnownVariable()) return true;
  if (place === RIGHT) return !!next.word && next.startsLine && section !== END;
  if (section === CONSTRAINTS) return sectionOf(next) === CONSTRAINTS && next.kind !== LABEL;
  return isSign(next) ? section !== BOUNDS : sectionOf(next) > 0;
}

/**
 * At the start of a row, a bound or a listed name: the section that opens there, or 0.
 * `margin` is the column of the objective's keyword, which other keywords are likely to share.
 */
export function openingSection(margin: number): number {
  const section = sectionOf(token);
  if (!section || keywordEnd() > token.end) return section;
  const next = tokenAfter(token);
  if (next.startsLine)
    return !isKnownVariable() || (token.startsLine && token.column <= margin) ? section : 0;
  const isName =
    isKnownVariable() ||
    token.kind === LABEL ||
    next.word === "," ||
    isComparison(next) ||
    isFree(next) ||
    (isSign(next) && section !== BOUNDS && section !== CONSTRAINTS);
  return isName ? 0 : section;
}

/** Legal names that are more likely to come from $100, 5% or 1'000. */
export const PART_OF_NUMBER: RegExp = /^[$€£¥%'’][\d.'’]*$/;
