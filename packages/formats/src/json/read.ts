// Reads JSON as `JSON.parse` cannot: numbers stay exact, objects become Maps that keep their keys' order,
// a repeated key is an error, and errors have a place.
import {
  commaHint,
  createModel,
  type Model,
  ModelError,
  type PlainModel,
  readDecimal,
} from "@pivotkit/model";
import { holdsNothing, NO_MODEL } from "../draft.js";
import {
  accept,
  advance,
  extend,
  fail,
  matchEnd,
  open,
  startAfter,
  type Token,
  text,
  token,
} from "../scanner.js";

/** A model is four levels deep. The limit keeps recursion off the end of the stack. */
const DEEPEST = 32;

/** A string up to a quote after an even number of backslashes; one left open; any other word. */
const WORD = /"[^\r\n]*?(?<!\\)(?:\\\\)*"|"[^\r\n]*|[^\s,:[\]{}"]+/y;

function tokenAfter(before: Token): Token {
  const next = startAfter(before);
  return extend(
    next,
    ",:[]{}".includes(text[next.start]) ? next.start + 1 : matchEnd(WORD, next.start) || next.start + 1,
  );
}

/** The fault that `createModel` found, while a second reading looks for its place. */
type Fault = Pick<ModelError, "path" | "isKey" | "expected" | "hint">;

function readScalar(): unknown {
  const { word } = token;
  // Most strings have nothing for JSON.parse to decode or refuse.
  if (word[0] === '"' && /^"[ -[\]-\uffff]*"$/.test(word)) return word.slice(1, -1);
  // Python writes NaN and Infinity. The model's own check says where they may stand.
  if (word === "NaN") return NaN;
  if (word[0] !== '"' && word !== "true" && word !== "false" && word !== "null") {
    const value = readDecimal(word, (hint?: string): never => fail("a JSON value", hint));
    // As a string, a number that no double holds stays exact.
    return typeof value === "number" ? value : word;
  }
  try {
    return JSON.parse(word);
  } catch {
    return fail("a string with valid escapes that ends on its line");
  }
}

/** With a fault, this value is on its path, and the reading fails at the last value or key that is. */
function readValue(depth: number, fault?: Fault): unknown {
  if (depth > DEEPEST) fail(`at most ${DEEPEST} levels of nesting`);
  const first = token;
  const isObject = accept("{");
  let value: unknown;
  if (isObject || accept("[")) {
    const closer = isObject ? "}" : "]";
    const members = new Map<unknown, unknown>();
    const items: unknown[] = [];
    if (token.word !== closer) {
      do {
        const key = isObject ? readKey(members) : items.length;
        const faultWithin = fault?.path[depth] === key ? fault : undefined;
        if (isObject) {
          if (faultWithin?.isKey && depth + 1 === faultWithin.path.length)
            fail(faultWithin.expected, faultWithin.hint);
          advance();
          if (!accept(":")) fail('":"');
          members.set(key, readValue(depth + 1, faultWithin));
        } else items.push(readValue(depth + 1, faultWithin));
      } while (accept(","));
      if (token.word !== closer) fail(`"," or "${closer}"`);
    }
    value = isObject ? members : items;
  } else value = readScalar();
  if (fault) fail(fault.expected, fault.hint, first);
  advance();
  return value;
}

function readKey(members: Map<unknown, unknown>): unknown {
  if (token.word[0] !== '"')
    fail("a key in double quotes", commaHint(text.slice(token.start - 2, token.end)));
  const key = readScalar();
  if (members.has(key)) fail("a new key", "This object has that key already.");
  return key;
}

function readDocument(fault?: Fault): unknown {
  open(text, tokenAfter);
  const value = readValue(0, fault);
  if (token.word) fail("the end of the text");
  return value;
}

export function readJson(): Model {
  try {
    const model = createModel(readDocument() as PlainModel);
    if (holdsNothing(model)) fail("a variable", NO_MODEL);
    return model;
  } catch (error) {
    if (error instanceof ModelError) readDocument(error);
    throw error;
  }
}
