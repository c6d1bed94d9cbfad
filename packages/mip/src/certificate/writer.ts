// Writes statements as a VIPR 1.0 certificate. The format puts the claim and the number of derivations before the
// derivations, and each line ends with the number of the last line that cites it. None of that is known while a search
// runs, so its lines are held back, and are completed as they are copied out at the end.
import { type Fraction, fractionArithmetic, gcd } from "@pivotkit/exact";
import type { Axioms, StatedRow } from "./axioms.js";
import { limitOf } from "./deriver.js";
import { type Derivation, type Form, type Statement, state, UNWRITTEN } from "./statement.js";

const { negate, add, sign, isFinite: isBounded } = fractionArithmetic;

/** Lines are handed on in pieces of about this many characters. */
const PIECE_LENGTH = 1 << 18;
/** The format's word for "no later line is known to be the last that cites this one". */
const UNKNOWN = -1;

/** Where a certificate goes. */
export interface CertificateOutput {
  /** Puts text aside. It is ASCII. */
  hold(text: string): void;
  /** All that was put aside, in order, in pieces of any length. It is read once. */
  held(): Iterable<string>;
  /** Gets the whole certificate, once. Its pieces are made as they are read. */
  write(pieces: Iterable<string>): void;
}

export interface Names {
  readonly variableNames: readonly string[];
  readonly constraintNames: readonly string[];
}

/** What a certificate claims, of the minimisation. */
export interface Claim {
  /** It bounds the objective, or is a contradiction. Without one, no bound is claimed. */
  readonly conclusion: Statement | undefined;
  /** At most what the conclusion proves. An infinite one claims that there is no point. */
  readonly bound: Fraction;
  readonly point: { readonly objective: Fraction; readonly values: readonly Fraction[] } | undefined;
}

function numeral({ s, n, d }: Fraction, isNegated: boolean = false): string {
  const minus = n !== 0n && s < 0n !== isNegated ? "-" : "";
  if (d === 0n) return `${minus}inf`;
  return d === 1n ? `${minus}${n}` : `${minus}${n}/${d}`;
}

/** Writes quotients by one denominator in lowest terms. It is mostly a power of two, which needs no division to cancel. */
function quotientsBy(denominator: bigint): (numerator: bigint) => string {
  if (denominator === 1n) return String;
  const twos = denominator & -denominator;
  const odd = denominator / twos;
  const whole = `/${denominator}`;
  return (numerator: bigint): string => {
    const lowest = numerator & -numerator;
    let common = lowest < twos ? lowest : twos;
    if (odd !== 1n) common *= gcd(odd, numerator < 0n ? -numerator : numerator);
    if (common === 1n) return `${numerator}${whole}`;
    return common === denominator ? `${numerator / common}` : `${numerator / common}/${denominator / common}`;
  };
}

function vectorOf({ index, value, denominator, isFlipped }: Form): string {
  const quotient = quotientsBy(denominator);
  const terms = index.map(
    (j: number, k: number): string => `${j} ${quotient(isFlipped ? -value[k] : value[k])}`,
  );
  return [index.length, ...terms].join(" ");
}

function reasonOf(derivation: Derivation, { isFlipped }: Form): string {
  const { rule, premises } = derivation;
  if (rule === "asm" || rule === "uns")
    return [rule, ...premises.map(({ line }: Statement): number => line)].join(" ");
  const { weights, scale } = derivation;
  const quotient = quotientsBy(scale);
  const terms = premises.map(({ form, line }: Statement, k: number): string => {
    const weight = form.denominator === 1n ? weights[k] : weights[k] * form.denominator;
    return `${line} ${quotient(form.isFlipped === isFlipped ? weight : -weight)}`;
  });
  return [rule, premises.length, ...terms].join(" ");
}

/** White space would end a name. Readers go by number, so names need not differ. */
function token(name: string): string {
  return name.replace(/[\s\p{Cc}]/gu, "_") || "_";
}

/** Gathers lines into pieces. */
class Pieces {
  private lines: string[] = [];
  private length = 0;

  constructor(private readonly take: (piece: string) => void) {}

  add(line: string): void {
    this.lines.push(line);
    this.length += line.length;
    if (this.length >= PIECE_LENGTH) this.flush();
  }

  flush(): void {
    if (this.lines.length > 0) this.take(`${this.lines.join("\n")}\n`);
    this.lines = [];
    this.length = 0;
  }
}

export class Writer {
  /** The model's own constraints, in the order of their numbers. */
  private readonly constraints: { name: string; statement: Statement; isEquation: boolean }[] = [];
  private readonly boundCount: number;
  private readonly body: Pieces;
  private lineCount: number;
  /** By line, the last line so far that cites it. */
  private lastCitation: Int32Array;

  constructor(
    private readonly axioms: Axioms,
    private readonly names: Names,
    private readonly output: CertificateOutput,
  ) {
    axioms.givenBounds.forEach((bound: Statement | undefined, side: number): void => {
      this.addConstraint(`${names.variableNames[side >> 1]}_${side & 1 ? "upper" : "lower"}`, bound);
    });
    this.boundCount = this.constraints.length;
    axioms.rows.forEach((row: StatedRow, i: number): void => {
      this.addRow(names.constraintNames[i], row);
    });
    this.lineCount = this.constraints.length;
    this.lastCitation = new Int32Array(this.lineCount + 1).fill(UNKNOWN);
    this.body = new Pieces((piece: string): void => output.hold(piece));
  }

  /** Writes the statement, after those of its premises that have not been written yet. */
  write(statement: Statement): void {
    // Chains of premises can be longer than the call stack is deep.
    const waiting = [statement];
    while (waiting.length > 0) {
      const next = waiting[waiting.length - 1];
      const height = waiting.length;
      if (next.line === UNWRITTEN) {
        for (const premise of (next.derivation as Derivation).premises)
          if (premise.line === UNWRITTEN) waiting.push(premise);
        if (waiting.length > height) continue;
        this.writeLine(this.withoutRoundedEquation(next));
      }
      waiting.pop();
    }
  }

  /** Sends out the whole certificate. */
  finish(claim: Claim): void {
    const { conclusion } = claim;
    if (conclusion) this.write(conclusion);
    // The format takes the last line for the conclusion, and the objective by its name.
    if (conclusion && (conclusion.line !== this.lineCount - 1 || conclusion.line < this.constraints.length)) {
      const { form, limit } = conclusion;
      this.write(
        state(form, limit, { rule: "lin", premises: [conclusion], weights: [1n], scale: form.denominator }),
      );
    }
    this.body.flush();
    this.output.write(this.pieces(claim));
  }

  private *pieces(claim: Claim): Iterable<string> {
    yield* this.head(claim);
    let line = this.constraints.length;
    for (const piece of this.output.held())
      yield piece.replace(/\n/g, (): string => ` ${this.lastCitation[line++]}\n`);
  }

  private addConstraint(name: string, statement: Statement | undefined, isEquation: boolean = false): void {
    if (!statement) return;
    statement.line = this.constraints.length;
    this.constraints.push({ name: token(name), statement, isEquation });
  }

  private addRow(name: string, { lower, upper }: StatedRow): void {
    if (lower && upper && sign(add(lower.limit, upper.limit)) === 0) {
      this.addConstraint(name, lower, true);
      upper.line = lower.line;
      return;
    }
    this.addConstraint(upper ? `${name}_lower` : name, lower);
    this.addConstraint(lower ? `${name}_upper` : name, upper);
  }

  /** The format rounds no sum of equations alone, so that is first written as an inequality. */
  private withoutRoundedEquation(statement: Statement): Statement {
    const { form, derivation } = statement;
    const isEquation = ({ line }: Statement): boolean => this.constraints[line]?.isEquation;
    if (derivation?.rule !== "rnd" || !derivation.premises.every(isEquation)) return statement;
    const sum = state(form, limitOf(derivation), { ...derivation, rule: "lin" });
    this.writeLine(sum);
    statement.derivation = { rule: "rnd", premises: [sum], weights: [1n], scale: form.denominator };
    return statement;
  }

  private writeLine(statement: Statement): void {
    const { form, limit } = statement;
    const derivation = statement.derivation as Derivation;
    const line = this.lineCount++;
    if (line === this.lastCitation.length) {
      const longer = new Int32Array(2 * line).fill(UNKNOWN);
      longer.set(this.lastCitation);
      this.lastCitation = longer;
    }
    const vector = form === this.axioms.objective ? "OBJ" : vectorOf(form);
    const stated = `${form.isFlipped ? "L" : "G"} ${numeral(limit, form.isFlipped)} ${vector}`;
    this.body.add(`d${line} ${stated} { ${reasonOf(derivation, form)} }`);
    for (const premise of derivation.premises) this.lastCitation[premise.line] = line;
    statement.line = line;
    statement.derivation = undefined;
  }

  private head({ bound, point }: Claim): string[] {
    const { integer, objective } = this.axioms;
    const pieces: string[] = [];
    const head = new Pieces((piece: string): unknown => pieces.push(piece));
    const integers = [...integer.keys()].filter((j: number): number => integer[j]);
    head.add(`VER 1.0\nVAR ${integer.length}`);
    for (const name of this.names.variableNames) head.add(token(name));
    head.add(`INT ${integers.length}\n${integers.join(" ")}`);
    head.add(`OBJ ${objective.isFlipped ? "max" : "min"}\n${vectorOf(objective)}`);
    head.add(`CON ${this.constraints.length} ${this.boundCount}`);
    for (const { name, statement, isEquation } of this.constraints) {
      const { form, limit } = statement;
      const sense = isEquation ? "E" : form.isFlipped ? "L" : "G";
      head.add(`${name} ${sense} ${numeral(limit, form.isFlipped)} ${vectorOf(form)}`);
    }
    const ends = [bound, point?.objective ?? fractionArithmetic.infinity];
    const [lowest, highest] = objective.isFlipped ? ends.map(negate).reverse() : ends;
    const isInfeasible = !isBounded(bound) && sign(bound) > 0;
    head.add(isInfeasible ? "RTP infeas" : `RTP range ${numeral(lowest)} ${numeral(highest)}`);
    head.add(`SOL ${point ? 1 : 0}`);
    if (point) {
      const terms = point.values.flatMap((value: Fraction, j: number): string[] =>
        sign(value) === 0 ? [] : [`${j} ${numeral(value)}`],
      );
      head.add(["best", terms.length, ...terms].join(" "));
    }
    head.add(`DER ${this.lineCount - this.constraints.length}`);
    head.flush();
    return pieces;
  }
}
