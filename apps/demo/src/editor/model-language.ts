// Colours for LP, MPS and JSON text. Only the parser decides what is valid, so one loose tokenizer serves all three.
import { StreamLanguage, type StringStream } from "@codemirror/language";

const LP_SECTION =
  /^(max(imi[sz]e|imum)?|min(imi[sz]e|imum)?|subject\s+to|such\s+that|s\.t\.|st|bounds?|generals?|gen|integers?|int|binary|binaries|bin|end)(?=\s|$)(?!\s*:)/i;
const MPS_SECTION = /^(NAME|OBJSENSE|OBJNAME|ROWS|COLUMNS|RHS|RANGES|ENDATA)(?=\s|$)/;
const NAME = /^[^\s:+\-*<>=\\",{}[\]]+/;

const TOKENS: readonly (readonly [RegExp, string])[] = [
  [/^\\.*/, "comment"],
  [/^"([^"\\]|\\.)*"(?=\s*:)/, "labelName"],
  [/^"([^"\\]|\\.)*"?/, "string"],
  [/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i, "number"],
  [/^(free|inf|infinity|true|false|null)(?![\w.])/i, "keyword"],
  [/^[<>=≤≥]+/, "operator"],
];

function token(stream: StringStream, state: { isMps: boolean }): string | null {
  if (stream.sol() && stream.match(/^\*.*/)) return "comment";
  if (stream.sol() && stream.match(MPS_SECTION)) {
    state.isMps = true;
    return "keyword";
  }
  if (stream.eatSpace()) return null;
  // An MPS name may start with a digit, so only a whole field is a number.
  if (state.isMps && stream.match(/^\S+/)) return Number.isNaN(Number(stream.current())) ? null : "number";
  if (stream.pos <= stream.indentation() && stream.match(LP_SECTION)) return "keyword";
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  if (stream.match(NAME)) return stream.match(/^\s*:/) ? "labelName" : null;
  stream.next();
  return null;
}

export const modelLanguage = StreamLanguage.define({
  token,
  startState: (): { isMps: boolean } => ({ isMps: false }),
  languageData: { commentTokens: { line: "\\" } },
});
