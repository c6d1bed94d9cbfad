// The sections of CPLEX's LP format. It reserves no words, so the place of a word decides whether it opens a
// section or names a variable.
import type { Draft } from "../reading/draft.js";
import type { Token } from "../reading/token.js";
import { isComparison, isSign } from "./lexer.js";

/** Each section's keywords. One that starts like a later one comes first. */
const SPELLINGS = {
  constraints: /subject[^\S\r\n]+to|such[^\S\r\n]+that|s\.[^\S\r\n]?t\.?|st\.?/,
  lazyConstraints: /lazy constraints|user cuts/,
  generalConstraints: /general constraints/,
  bounds: /bounds?/,
  general: /generals?|gen|integers?|int/,
  binary: /binary|binaries|bin/,
  end: /end/,
  semiInteger: /semi-integers?/,
  semiContinuous: /semi-continuous|semis?/,
  sos: /sos[12]?/,
} as const;

export type Section = keyof typeof SPELLINGS;

const SECTIONS = /* @__PURE__ */ Object.keys(SPELLINGS) as Section[];

/** Has one group for each section. A keyword is not the start of a longer word, unless it ends in a full stop. */
function keywordPattern(): RegExp {
  const groups = SECTIONS.map((section: Section): string => `(${SPELLINGS[section].source})`);
  return new RegExp(`(?:${groups.join("|")})(?!(?<!\\.)[a-z_])`, "iy");
}

const KEYWORD = /* @__PURE__ */ keywordPattern();

export interface Keyword {
  readonly section: Section;
  /** Where it ends in the text. One such as `subject to` reaches beyond its first token. */
  readonly end: number;
}

/** Where a sum of terms stands: in the objective, or on one side of a row's comparison. */
export type SumPlace = "objective" | "left" | "right";

/** The keyword that the token spells or begins. */
export function keywordAt(text: string, token: Token): Keyword | undefined {
  KEYWORD.lastIndex = token.start;
  const match = KEYWORD.exec(text);
  const end = KEYWORD.lastIndex;
  if (match === null || end < token.end) return undefined;
  const group = match.indexOf(match[0], 1);
  return { section: SECTIONS[group - 1], end };
}

export function holdsRows(section: Section | undefined): boolean {
  return section === "constraints" || section === "lazyConstraints";
}

/** Whether the section is a list of variables. */
export function holdsNames(section: Section): boolean {
  return (
    section === "general" || section === "binary" || section === "semiContinuous" || section === "semiInteger"
  );
}

export function isFree({ word, kind }: Token): boolean {
  return kind === "name" && /^free$/i.test(word);
}

/** In a sum of terms: whether the current token is a variable, rather than the next label or section. */
export function isAtVariable(draft: Draft, place: SumPlace): boolean {
  const { text, token } = draft.scanner;
  if (token.kind !== "name") return false;
  const keyword = keywordAt(text, token);
  if (keyword === undefined) return true;
  const next = draft.scanner.after();
  const isAloneOnLine = token.startsLine && next.startsLine;
  if (keyword.end > token.end || isAloneOnLine) return false;
  if (place === "left" || draft.hasVariable(token.word)) return true;
  // A keyword after a right-hand side has its section's content beside it.
  if (place === "right") return next.word !== "" && next.startsLine && keyword.section !== "end";
  // The objective's last variable is followed by a keyword, and the others by a sign. So may a row or a bound be.
  const nextSection = keywordAt(text, next)?.section;
  if (holdsRows(keyword.section)) return holdsRows(nextSection) && next.kind !== "label";
  return isSign(next) ? keyword.section !== "bounds" : nextSection !== undefined;
}

/**
 * At the start of a row, a bound or a listed name: the keyword that opens a section there, if one does.
 * `margin` is the column of the objective's keyword, which other keywords are likely to share.
 */
export function openingKeyword(draft: Draft, margin: number): Keyword | undefined {
  const { text, token } = draft.scanner;
  const keyword = keywordAt(text, token);
  if (keyword === undefined || keyword.end > token.end) return keyword;
  const next = draft.scanner.after();
  const isKnown = draft.hasVariable(token.word);
  if (next.startsLine) {
    const isAtMargin = token.startsLine && token.column <= margin;
    return !isKnown || isAtMargin ? keyword : undefined;
  }
  const mayPrecedeSign = keyword.section === "bounds" || holdsRows(keyword.section);
  const isName =
    isKnown ||
    token.kind === "label" ||
    next.word === "," ||
    isComparison(next) ||
    isFree(next) ||
    (isSign(next) && !mayPrecedeSign);
  return isName ? undefined : keyword;
}
