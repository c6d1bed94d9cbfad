// Reads JSON (RFC 8259) as `JSON.parse` cannot: numbers stay exact, objects become Maps that keep their keys'
// order, a repeated key is an error, and errors have a place.
// `createModel` checks the document. Where it finds a fault, a second reading follows the fault's path to its
// place in the text, so that the first reading need keep no places.
import {
  commaHint,
  createModel,
  type Model,
  ModelError,
  type PlainModel,
  readDecimal,
} from "@pivotkit/model";
import { holdsNothing } from "../reading/draft.js";
import { NO_MODEL } from "../reading/refusals.js";
import { Scanner } from "../reading/scanner.js";
import { extend, matchEnd, startAfter, type Token } from "../reading/token.js";

/** A model is four levels deep. The limit keeps recursion off the end of the stack. */
const DEEPEST = 32;

/** A string up to a quote after an even number of backslashes; one left open; any other word. */
const WORD = /"[^\r\n]*?(?<!\\)(?:\\\\)*"|"[^\r\n]*|[^\s,:[\]{}"]+/y;
/** A string with nothing for `JSON.parse` to decode or refuse, as most are. */
const PLAIN_STRING = /^"[ -[\]-\uffff]*"$/;

type Fault = Pick<ModelError, "path" | "isKey" | "expected" | "hint">;

function jsonToken(text: string, before: Token): Token {
  const token = startAfter(text, before);
  const { start } = token;
  const end = ",:[]{}".includes(text[start]) ? start : matchEnd(text, WORD, start);
  return extend(text, token, Math.max(end, start + 1));
}

/** The value of the current token. */
function scalarAt(scanner: Scanner): unknown {
  const { word } = scanner.token;
  const isString = word[0] === '"';
  if (isString && PLAIN_STRING.test(word)) return word.slice(1, -1);
  // Python writes NaN and Infinity. The model's own check says where they may stand.
  if (word === "NaN") return NaN;
  if (!isString && word !== "true" && word !== "false" && word !== "null") {
    const value = readDecimal(word, (hint?: string): never => scanner.fail("a JSON value", hint));
    // As a string, a number that no double holds stays exact.
    return typeof value === "number" ? value : word;
  }
  try {
    return JSON.parse(word);
  } catch {
    return scanner.fail("a string with valid escapes that ends on its line");
  }
}

/** The current token as a key that `members` does not have yet. */
function keyAt(scanner: Scanner, members: ReadonlyMap<string, unknown>): string {
  const { text, token } = scanner;
  if (token.word[0] !== '"')
    scanner.fail("a key in double quotes", commaHint(text.slice(token.start - 2, token.end)));
  const key = scalarAt(scanner) as string;
  scanner.checkNameLength(token, key);
  if (members.has(key)) scanner.fail("a new key", "This object has that key already.");
  return key;
}

/** Reads members up to the closing brace. */
function readMembers(scanner: Scanner, depth: number, fault?: Fault): Map<string, unknown> {
  const members = new Map<string, unknown>();
  if (scanner.token.word === "}") return members;
  do {
    const key = keyAt(scanner, members);
    const faultWithin = fault?.path[depth] === key ? fault : undefined;
    if (faultWithin?.isKey && faultWithin.path.length === depth + 1)
      scanner.fail(faultWithin.expected, faultWithin.hint);
    scanner.advance();
    if (!scanner.accept(":")) scanner.fail('":"');
    members.set(key, readValue(scanner, depth + 1, faultWithin));
  } while (scanner.accept(","));
  if (scanner.token.word !== "}") scanner.fail('"," or "}"');
  return members;
}

/** Reads items up to the closing bracket. */
function readItems(scanner: Scanner, depth: number, fault?: Fault): unknown[] {
  const items: unknown[] = [];
  if (scanner.token.word === "]") return items;
  do {
    const faultWithin = fault?.path[depth] === items.length ? fault : undefined;
    items.push(readValue(scanner, depth + 1, faultWithin));
  } while (scanner.accept(","));
  if (scanner.token.word !== "]") scanner.fail('"," or "]"');
  return items;
}

/** With a fault, this value is on its path, and the reading fails at the last value or key that is. */
function readValue(scanner: Scanner, depth: number, fault?: Fault): unknown {
  if (depth > DEEPEST) scanner.fail(`at most ${DEEPEST} levels of nesting`);
  const first = scanner.token;
  let value: unknown;
  if (scanner.accept("{")) value = readMembers(scanner, depth, fault);
  else if (scanner.accept("[")) value = readItems(scanner, depth, fault);
  else value = scalarAt(scanner);
  if (fault) scanner.fail(fault.expected, fault.hint, first);
  scanner.advance();
  return value;
}

function readModel(scanner: Scanner): Model {
  const document = readValue(scanner, 0);
  if (scanner.token.word) scanner.fail("the end of the text");
  try {
    return createModel(document as PlainModel);
  } catch (error) {
    if (error instanceof ModelError) readValue(new Scanner(scanner.text, jsonToken), 0, error);
    throw error;
  }
}

export function readJson(text: string): Model {
  const scanner = new Scanner(text, jsonToken);
  const model = scanner.locateLimits((): Model => readModel(scanner));
  if (holdsNothing(model)) scanner.fail("a variable", NO_MODEL);
  return model;
}
