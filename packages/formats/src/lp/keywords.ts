import type { Lexer } from "./lexer.js";

export type Section = "constraints" | "bounds" | "general" | "binary" | "end" | "unsupported";

export interface Keyword {
  readonly section: Section;
  /** Where the keyword ends in the text. */
  readonly end: number;
  /** What an unsupported section holds. */
  readonly feature?: string;
}

/** Each group is one entry of MEANINGS. */
const KEYWORDS =
  /(subject[^\S\r\n]+to|such[^\S\r\n]+that|s\.[^\S\r\n]?t\.?|st\.?|lazy constraints|user cuts)|(general constraints)|(bounds?)|(generals?|gen|integers?|int)|(binary|binaries|bin)|(end)|(semi-continuous|semis?)|(sos[12]?)/iy;

const MEANINGS: readonly Omit<Keyword, "end">[] = [
  { section: "constraints" },
  { section: "unsupported", feature: "general constraints" },
  { section: "bounds" },
  { section: "general" },
  { section: "binary" },
  { section: "end" },
  { section: "unsupported", feature: "semi-continuous variables" },
  { section: "unsupported", feature: "SOS constraints" },
];

/** The section keyword that the current token spells or begins. Its place decides whether it is one. */
export function keywordAt(lexer: Lexer): Keyword | undefined {
  if (lexer.kind !== "name") return undefined;
  KEYWORDS.lastIndex = lexer.start;
  const match = KEYWORDS.exec(lexer.text);
  if (match === null) return undefined;
  const end = KEYWORDS.lastIndex;
  if (
    end < lexer.end ||
    (end > lexer.end && /[a-z_]/i.test(lexer.text.charAt(end)) && !match[0].endsWith("."))
  )
    return undefined;
  return { ...MEANINGS[match.indexOf(match[0], 1) - 1], end };
}

export function isWord(lexer: Lexer, pattern: RegExp): boolean {
  return lexer.kind === "name" && pattern.test(lexer.word());
}

export const FREE = /^free$/i;
export const INFINITY = /^(inf|infinity|∞)$/i;
export const NOT_FINITE = /^(inf|infinity|∞|nan)$/i;
/** Legal names that are more likely to come from $100, 5% or 1'000. */
export const PART_OF_NUMBER = /^[$€£¥%'’][\d.'’]*$/;
