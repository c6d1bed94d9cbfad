// The entries of a certificate, read from its words. Nothing here changes any state but the scanner's, so an
// entry that is cut short can be read again.
import type { Quotient } from "../verify/scalars.js";
import {
  AT_LEAST,
  AT_MOST,
  type Constraint,
  EQUAL,
  type Relation,
  toVector,
  type Vector,
} from "./constraint.js";
import { refuse } from "./refusal.js";
import type { Scanner } from "./scanner.js";

/** What reading a constraint needs to know of the sections before it. */
export interface Space {
  readonly variables: number;
  readonly objective: Vector;
}

export interface Combination {
  readonly kind: "lin" | "rnd";
  readonly cited: readonly number[];
  readonly multipliers: readonly Quotient[];
}

/** Two constraints, each of which may rest on one side of a split. */
export interface Unsplit {
  readonly kind: "uns";
  readonly cases: readonly [number, number];
  readonly sides: readonly [number, number];
}

export type Reason = Combination | Unsplit | { readonly kind: "asm" | "sol" };

/** For a constraint that any later line may cite. */
export const UNKNOWN_LAST = -1;

export function readVariable(scanner: Scanner, variables: number): number {
  const j = scanner.count("a variable's index");
  if (j >= variables) refuse(`there is no variable ${j}: the indices end at ${variables - 1}`);
  return j;
}

export function readVector(scanner: Scanner, variables: number): Vector {
  const count = scanner.count("the number of coefficients");
  if (count > variables) refuse(`a vector has ${count} entries, which is more than there are variables`);
  const index: number[] = [];
  const values: Quotient[] = [];
  for (let k = 0; k < count; k++) {
    index.push(readVariable(scanner, variables));
    values.push(scanner.value("a coefficient"));
  }
  const repeated = findRepeated(index);
  if (repeated !== undefined) refuse(`a vector lists variable ${repeated} twice`);
  return toVector(index, values);
}

function findRepeated(numbers: readonly number[]): number | undefined {
  if (numbers.every((value: number, k: number) => k === 0 || numbers[k - 1] < value)) return undefined;
  return new Int32Array(numbers)
    .sort()
    .find((value: number, k: number, all: Int32Array) => k > 0 && all[k - 1] === value);
}

function readRelation(scanner: Scanner): Relation {
  const wanted = "L, G or E";
  const word = scanner.word(wanted);
  if (word === "G") return AT_LEAST;
  if (word === "L") return AT_MOST;
  return word === "E" ? EQUAL : scanner.unexpected(wanted);
}

/** What follows a constraint's name. */
export function readConstraint(scanner: Scanner, { variables, objective }: Space): Constraint {
  const relation = readRelation(scanner);
  const rhs = scanner.value("a right side");
  return { vector: scanner.accepts("OBJ") ? objective : readVector(scanner, variables), relation, rhs };
}

function readCited(scanner: Scanner, own: number): number {
  const cited = scanner.count("a constraint's number");
  if (cited >= own) refuse(`it cites constraint ${cited}, which does not come before it`);
  return cited;
}

function readCombination(scanner: Scanner, kind: Combination["kind"], own: number): Combination {
  if (scanner.accepts("weak") || scanner.accepts("incomplete")) {
    refuse("its reason is unfinished: complete the certificate with viprcomp first");
  }
  const count = scanner.count("the number of multipliers");
  if (count > own) refuse(`it combines ${count} constraints, which is more than come before it`);
  const cited: number[] = [];
  const multipliers: Quotient[] = [];
  for (let k = 0; k < count; k++) {
    cited.push(readCited(scanner, own));
    multipliers.push(scanner.value("a multiplier"));
  }
  const repeated = findRepeated(cited);
  if (repeated !== undefined) refuse(`it cites constraint ${repeated} twice`);
  return { kind, cited, multipliers };
}

function readUnsplit(scanner: Scanner, own: number): Unsplit {
  const [first, firstSide, second, secondSide] = [0, 1, 2, 3].map(() => readCited(scanner, own));
  return { kind: "uns", cases: [first, second], sides: [firstSide, secondSide] };
}

/** The reason, in its braces, of the constraint numbered `own`. */
export function readReason(scanner: Scanner, own: number): Reason {
  const wanted = "asm, lin, rnd, uns or sol";
  scanner.expect("{");
  const kind = scanner.word(wanted);
  let reason: Reason;
  if (kind === "lin" || kind === "rnd") reason = readCombination(scanner, kind, own);
  else if (kind === "uns") reason = readUnsplit(scanner, own);
  else reason = kind === "asm" || kind === "sol" ? { kind } : scanner.unexpected(wanted);
  scanner.expect("}");
  return reason;
}

/** The end of a derivation's line: the number of the last constraint that cites it. */
export function readLast(scanner: Scanner): number {
  const last = scanner.accepts("-1")
    ? UNKNOWN_LAST
    : scanner.count("-1 or the last constraint to cite this one");
  // SCIP marks the bounds that hold in the whole tree. The mark proves nothing, and nothing rests on it.
  scanner.accepts("global");
  if (scanner.hasWord()) scanner.expect("the end of the line");
  return last;
}
