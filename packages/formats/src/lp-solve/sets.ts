// Special ordered sets in lp_solve's LP format. Each is a statement after the keyword `sos1`, `sos2` or `sos`:
//   curve: a:1, b:2, c:3 <= 2:5;
// The name, the weights and the commas may be left out. After `<=` come the type, which `sos` needs, and a
// priority for branching, which is no part of the model.
import type { Quantity } from "@pivotkit/model";
import { skipLabel } from "../lp/labels.js";
import { isSign } from "../lp/lexer.js";
import { missing, readSignedNumber } from "../lp/numbers.js";
import { HIGHER_SETS } from "../reading/refusals.js";
import type { Scanner } from "../reading/scanner.js";
import type { Token } from "../reading/token.js";

export interface OrderedSet {
  readonly kind: "sos";
  readonly first: Token;
  readonly label: Token | undefined;
  readonly type: 1 | 2;
  readonly members: readonly { readonly name: Token; readonly weight: Quantity | undefined }[];
}

function isWeighted(scanner: Scanner): boolean {
  const weight = scanner.after(scanner.after());
  return weight.kind === "number" || isSign(weight);
}

function readType(scanner: Scanner, keyword: Token): 1 | 2 {
  let type = keyword.word.slice("sos".length);
  let place = keyword;
  if (scanner.token.kind === "<=") {
    scanner.advance();
    place = scanner.advance();
    if (type !== "" && place.word !== type)
      scanner.fail(`${type}, the type that "${keyword.word}" gives`, "", place);
    type = place.word;
    if (scanner.accept(":")) readSignedNumber(scanner);
  }
  if (type === "") missing(scanner, '"<=" and the type of the set');
  if (type !== "1" && type !== "2") scanner.fail("a set of type 1 or 2", HIGHER_SETS, place);
  return type === "1" ? 1 : 2;
}

/** Reads a set under this keyword, up to its semicolon. */
export function readSet(scanner: Scanner, keyword: Token): OrderedSet {
  const first = scanner.token;
  const label = first.kind === "label" && !isWeighted(scanner) ? first : undefined;
  if (label !== undefined) skipLabel(scanner, label);
  const members: OrderedSet["members"][number][] = [];
  scanner.accept(",");
  while (scanner.token.kind === "name" || scanner.token.kind === "label") {
    const name = scanner.advance();
    members.push({ name, weight: scanner.accept(":") ? readSignedNumber(scanner) : undefined });
    scanner.accept(",");
  }
  return { kind: "sos", first, label, type: readType(scanner, keyword), members };
}
