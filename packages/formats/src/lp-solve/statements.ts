// The grammar of lp_solve's LP format, after the page "LP file format" of its manual (version 5.5).
// A text is a list of statements, each ended by a semicolon: the objective, then relations, then declarations.
// This file says what each statement states. What that makes of the model is for its callers to say.
//
// javascript-lp-solver reads a looser dialect, here called "lines": a line break also ends a statement, the
// objective may stand anywhere or be left out, and the declarations have more spellings.
import { add, isInfinite, negate, type Quantity, type Sense } from "@pivotkit/model";
import { labelAt, skipLabel } from "../lp/labels.js";
import { comparisonOf, isInfinity, isSign, mirrored } from "../lp/lexer.js";
import { acceptTimes, missing, readNumber, readSigns, unexpected } from "../lp/numbers.js";
import { QUADRATIC } from "../reading/refusals.js";
import { Scanner } from "../reading/scanner.js";
import type { Comparison, Token } from "../reading/token.js";
import { lineDialectToken, lpSolveToken } from "./lexer.js";
import { type OrderedSet, readSet } from "./sets.js";

export type Dialect = "lp_solve" | "lines";

export interface Term {
  readonly name: Token;
  readonly coefficient: Quantity;
}

export interface Objective {
  readonly kind: "objective";
  readonly first: Token;
  readonly sense: Sense | undefined;
  readonly terms: readonly Term[];
  readonly constant: Quantity;
}

/** States that lower ≤ the sum of the terms ≤ upper. A side that the text does not state is undefined. */
export interface Relation {
  readonly kind: "relation";
  readonly first: Token;
  readonly label: Token | undefined;
  readonly terms: readonly Term[];
  /** Whether nothing stands before the comparison, as in `wood: <= 6`, which bounds an earlier row. */
  readonly isRangeOfRow: boolean;
  /** The first token of a right-hand side such as `55 g`: one number, and the last of the terms' names. */
  readonly multipleOnRight: Token | undefined;
  lower: Quantity | undefined;
  upper: Quantity | undefined;
}

export interface Declaration {
  readonly kind: "int" | "bin" | "free" | "sec" | "sin";
  readonly first: Token;
  readonly names: readonly Token[];
}

export type Statement = Objective | Relation | Declaration | OrderedSet;

interface Sum {
  readonly first: Token;
  readonly terms: Term[];
  constant: Quantity;
  /** Of the terms and the constants together. */
  count: number;
}

type Keywords = readonly (readonly [kind: Declaration["kind"], spelling: RegExp])[];

/** "sec" declares semi-continuous variables, and "sin" semi-integer ones. */
const DECLARATIONS: Readonly<Record<Dialect, Keywords>> = {
  lp_solve: [
    ["int", /^int$/i],
    ["bin", /^bin(ary)?$/i],
    ["free", /^free$/i],
    ["sec", /^sec$/i],
    ["sin", /^sin$/i],
  ],
  lines: [
    ["int", /^int(eger)?s?$/i],
    ["bin", /^bin(s|ary|aries)?$/i],
    ["free", /^(free|unrestricted)$/i],
    ["sec", /^sec$/i],
    ["sin", /^sin$/i],
  ],
};

const SETS_KEYWORD = /^sos\d*$/i;
const SENSE = /^(max|min)(imi[sz]e)?$/i;
const CPLEX_KEYWORD = /^(subject|such|s\.?t\.?|bounds?|generals?|integers?|binaries|end)$/i;
const CPLEX_HINT =
  "This is read as lp_solve's format, which has no such sections. In CPLEX's format a comment starts with \\, not /* or //.";
/** In the dialect of lines, all that stands before a colon is a label. */
const LOOSE_LABEL = /[^:;<>=/\r\n]{1,255}(?=:)/y;

export class StatementReader {
  readonly scanner: Scanner;
  /** Hears of each term that follows another with no sign between them, as the y does in `3 x y`. */
  onUnsignedTerm: ((term: Token) => void) | undefined;
  readonly #dialect: Dialect;
  readonly #endsAtLineBreak: boolean;
  /** The first token of the statement that is being read. */
  #first: Token;
  /** The keyword of the sets that are being read. They go on until another keyword. */
  #setsKeyword: Token | undefined;

  constructor(text: string, dialect: Dialect, endsAtLineBreak: boolean = false) {
    this.scanner = new Scanner(text, dialect === "lines" ? lineDialectToken : lpSolveToken);
    this.#dialect = dialect;
    this.#endsAtLineBreak = endsAtLineBreak;
    this.#first = this.scanner.token;
  }

  /** Reads the objective with which lp_solve's own dialect opens. It may have no sense, and no terms. */
  readObjective(): Objective {
    const { scanner } = this;
    const first = scanner.token;
    const hasSense = SENSE.test(first.word);
    if (hasSense && first.kind !== "label") scanner.fail(`"${first.word}:", with a colon`, CPLEX_HINT);
    let sense: Sense | undefined;
    if (hasSense) {
      sense = /^max/i.test(first.word) ? "max" : "min";
      skipLabel(scanner, first);
    }
    const { terms, constant } = this.#readSum();
    if (isInfinite(constant)) scanner.fail("a finite number or a variable", "", scanner.previous);
    this.#endStatement();
    return { kind: "objective", first, sense, terms, constant };
  }

  /** Reads the next statement, or returns undefined at the end of the text. */
  read(): Statement | undefined {
    const { scanner } = this;
    while (scanner.token.word === ";") scanner.advance();
    const first = scanner.token;
    this.#first = first;
    if (first.word === "") return undefined;
    if (this.#dialect === "lines" && first.kind === "label" && SENSE.test(first.word))
      return this.readObjective();
    const declaration = this.#readDeclaration();
    if (declaration !== undefined) return declaration;
    if (this.#setsKeyword === undefined) return this.#readRelation();
    const set = readSet(scanner, this.#setsKeyword);
    this.#endStatement();
    return set;
  }

  #isPastLine(token: Token = this.scanner.token): boolean {
    return this.#endsAtLineBreak && token.startsLine && token.start !== this.#first.start;
  }

  #endStatement(): void {
    const { scanner } = this;
    if (this.#isPastLine() || scanner.accept(";")) return;
    if (this.#dialect === "lines" && scanner.token.word === "") return;
    missing(scanner, '";"', "Each statement of lp_solve's format ends with a semicolon.");
  }

  /**
   * Reads a declaration, or else the keyword before some sets, if either is next.
   * No word is reserved, so a keyword is one only where it is not followed by an operator.
   */
  #readDeclaration(): Declaration | undefined {
    const { scanner } = this;
    const first = scanner.token;
    if (first.kind !== "name") return undefined;
    const next = scanner.after();
    const isEmpty = next.word === ";" || next.word === "" || this.#isPastLine(next);
    if (next.kind !== "name" && next.kind !== "label" && !isEmpty) return undefined;
    if (SETS_KEYWORD.test(first.word) && next.word !== ";") {
      this.#setsKeyword = scanner.advance();
      return undefined;
    }
    for (const [kind, spelling] of DECLARATIONS[this.#dialect]) {
      if (!spelling.test(first.word)) continue;
      this.#setsKeyword = undefined;
      return { kind, first, names: this.#readNames() };
    }
    if (this.#dialect === "lp_solve" && CPLEX_KEYWORD.test(first.word))
      scanner.fail("a constraint", CPLEX_HINT);
    return undefined;
  }

  /** Reads a keyword and the names after it, with or without commas between them. */
  #readNames(): Token[] {
    const { scanner } = this;
    const names: Token[] = [];
    scanner.advance();
    while (!this.#isPastLine()) {
      if (scanner.token.kind === "name") names.push(this.#readName());
      else if (!scanner.accept(",")) break;
    }
    this.#endStatement();
    return names;
  }

  #readName(): Token {
    const { scanner } = this;
    scanner.checkNameLength(scanner.token);
    return scanner.advance();
  }

  #isAtName(): boolean {
    return this.scanner.token.kind === "name" && !this.#isPastLine();
  }

  #isAtTerm(): boolean {
    const { token } = this.scanner;
    return (isSign(token) || token.kind === "number" || token.kind === "name") && !this.#isPastLine();
  }

  /** Reads terms for as long as they follow each other. There may be none, and signs between them are optional. */
  #readSum(): Sum {
    const sum: Sum = { first: this.scanner.token, terms: [], constant: 0, count: 0 };
    while (this.#isAtTerm() && !isInfinite(sum.constant)) {
      const { token } = this.scanner;
      if (sum.count > 0 && !isSign(token)) this.onUnsignedTerm?.(token);
      this.#readTerm(sum);
      sum.count++;
    }
    return sum;
  }

  #readTerm(sum: Sum): void {
    const { scanner } = this;
    const isNegative = readSigns(scanner);
    const hasNumber = scanner.token.kind === "number" && !this.#isPastLine();
    const size = hasNumber ? readNumber(scanner) : 1;
    const coefficient = isNegative ? negate(size) : size;
    const needsName = !hasNumber || acceptTimes(scanner);
    if (!this.#isAtName()) {
      if (needsName) missing(scanner, hasNumber ? "a variable" : "a number or a variable");
      sum.constant = add(sum.constant, coefficient);
    } else if (!hasNumber && sum.count === 0 && isInfinity(scanner.token)) {
      scanner.advance();
      sum.constant = isNegative ? -Infinity : Infinity;
    } else {
      sum.terms.push({ name: this.#readName(), coefficient });
      if (scanner.token.kind === "*" && scanner.after().kind === "name") scanner.fail("+ or -", QUADRATIC);
    }
  }

  #readComparison(): Comparison | undefined {
    const comparison = this.#isPastLine() ? undefined : comparisonOf(this.scanner.token);
    if (comparison !== undefined) this.scanner.advance();
    return comparison;
  }

  #readRightSide(): Sum {
    const sum = this.#readSum();
    return sum.count > 0 ? sum : missing(this.scanner, "a right-hand side");
  }

  #readRelation(): Relation {
    const { scanner } = this;
    const first = scanner.token;
    const label = labelAt(scanner, this.#dialect === "lines" ? LOOSE_LABEL : undefined);
    if (label !== undefined) skipLabel(scanner, label);
    const left = this.#readSum();
    if (left.count === 0 && label === undefined) unexpected(scanner, "a constraint");
    const comparison = this.#readComparison() ?? missing(scanner, "+, - or a comparison (<=, >=, =)");
    const operator = scanner.previous;
    const right = this.#readRightSide();
    const isRange = left.count > 0 && left.terms.length === 0 && scanner.token.kind === comparison;
    const isReversed = isRange || (left.terms.length === 0 && right.terms.length > 0);
    const moved = right.terms.map((term: Term): Term => ({ ...term, coefficient: negate(term.coefficient) }));
    const isMultiple =
      !isReversed && right.count === 1 && moved.length === 1 && right.first.kind === "number";
    const relation: Relation = {
      kind: "relation",
      first,
      label,
      terms: isReversed ? right.terms : left.terms.concat(moved),
      isRangeOfRow: left.count === 0 && right.terms.length === 0,
      multipleOnRight: isMultiple ? right.first : undefined,
      lower: undefined,
      upper: undefined,
    };
    if (isReversed) this.#restrict(relation, right, mirrored(comparison), left);
    else this.#restrict(relation, left, comparison, right);
    if (isRange && comparison !== "=" && !this.#isPastLine()) this.#readRangeEnd(relation, right, comparison);
    // With no right-hand side, the next line's terms were taken for one.
    const hasReadNextRow = right.first.startsLine && !isRange && comparisonOf(scanner.token) !== undefined;
    if (hasReadNextRow) scanner.failAfter(operator, "a right-hand side");
    this.#endStatement();
    return relation;
  }

  #readRangeEnd(relation: Relation, body: Sum, comparison: Comparison): void {
    const { scanner } = this;
    scanner.advance();
    const side = this.#readRightSide();
    if (side.terms.length > 0)
      scanner.fail(
        "a range such as 2 <= x + y <= 10, with variables only in the middle",
        "",
        side.terms[0].name,
      );
    this.#restrict(relation, body, comparison, side);
  }

  /** States that the relation's terms plus the constant of `body` compare so with the constant of `side`. */
  #restrict(relation: Relation, body: Sum, comparison: Comparison, side: Sum): void {
    if (isInfinite(body.constant)) this.scanner.fail("infinity only as a side of its own", "", body.first);
    const bound = add(side.constant, negate(body.constant));
    if (comparison !== "<=") relation.lower = bound;
    if (comparison !== ">=") relation.upper = bound;
  }
}
