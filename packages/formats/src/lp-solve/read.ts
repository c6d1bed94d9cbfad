// Makes a model of the statements of lp_solve's LP format. Its one great difference from CPLEX's is that a
// relation with one variable and no label is a bound, not a row: so `x >= -5;` lets x be negative.
import {
  divide,
  isInfinite,
  type Model,
  negate,
  OBJECTIVE_ROW,
  type Quantity,
  toNumber,
} from "@pivotkit/model";
import { RowLabels } from "../lp/labels.js";
import { checkNewName } from "../lp/variables.js";
import { asBound, type BoundKind, Draft, holdsNothing } from "../reading/draft.js";
import { NO_MODEL } from "../reading/refusals.js";
import { span, type Token } from "../reading/token.js";
import type { OrderedSet } from "./sets.js";
import { type Declaration, type Relation, StatementReader, type Term } from "./statements.js";

export interface LpSolveOptions {
  /** Whether the text is a model in CPLEX's format too, so that its writer may have meant that one. */
  readonly isAlsoCplex?: boolean;
}

const CHOOSE_FORMAT = 'To choose, set the format to "lp_solve" or "lp".';

/** The bound on a variable that a bound on its multiple gives. */
function divideBound(bound: Quantity, coefficient: Quantity): Quantity {
  if (!isInfinite(bound)) return divide(bound, coefficient);
  return toNumber(coefficient) < 0 ? negate(bound) : bound;
}

class LpSolveReader {
  readonly #statements: StatementReader;
  readonly #draft: Draft;
  readonly #labels: RowLabels;
  readonly #isAlsoCplex: boolean;
  /** Bounds are counted too, so that a row with no label has the name that CPLEX's format gives it. */
  #relationCount: number = 0;

  constructor(text: string, { isAlsoCplex = false }: LpSolveOptions) {
    this.#statements = new StatementReader(text, "lp_solve");
    this.#draft = new Draft(this.#statements.scanner);
    this.#labels = new RowLabels(this.#draft);
    this.#isAlsoCplex = isAlsoCplex;
    this.#statements.onUnsignedTerm = (term: Token): void =>
      this.#draft.warn(`No sign stands before "${term.word}", so it is added to the term before it.`, term);
  }

  read(): Model {
    return this.#draft.scanner.locateLimits((): Model => this.#readModel());
  }

  #readModel(): Model {
    const statements = this.#statements;
    const draft = this.#draft;
    const { scanner, builder } = draft;
    if (scanner.token.word === "") scanner.fail('"max:" or "min:"', NO_MODEL);
    this.#readObjective();
    let statement = statements.read();
    for (; statement?.kind === "relation"; statement = statements.read()) this.#addRelation(statement);
    for (; statement !== undefined; statement = statements.read()) {
      if (statement.kind === "relation" || statement.kind === "objective")
        return scanner.fail(
          "a declaration such as int",
          "Constraints come before the declarations.",
          statement.first,
        );
      if (statement.kind === "sos") this.#addSet(statement);
      else this.#declare(statement);
    }
    if (holdsNothing(builder)) scanner.fail("a variable", NO_MODEL);
    for (let column = 0; column < builder.variableNames.length; column++) this.#warnOfLowerBound(column);
    this.#labels.nameRows();
    return draft.build();
  }

  #readObjective(): void {
    const { first, sense, terms, constant } = this.#statements.readObjective();
    const { builder } = this.#draft;
    builder.sense = sense ?? "max";
    builder.offset = constant;
    if (sense === undefined && terms.length > 0) {
      const message = `The objective is maximised, as lp_solve 5.5.2.5 does when there is no "max:" or "min:". Write the one that you mean.`;
      this.#draft.warn(message, first);
    }
    this.#addTerms(OBJECTIVE_ROW, terms);
  }

  #variable(name: Token): number {
    const draft = this.#draft;
    const newColumn = draft.builder.variableNames.length;
    const column = draft.variable(name);
    if (column !== newColumn) return column;
    if (/^nan$/i.test(name.word)) draft.scanner.fail("a finite number or a variable", "", name);
    if (/\^\d+$/.test(name.word)) draft.warn(`"${name.word}" is read as one name, not as a power.`, name);
    checkNewName(draft, name, /\d/.test(draft.scanner.text.charAt(name.start - 1)));
    return column;
  }

  #addTerms(row: number, terms: readonly Term[]): void {
    for (const { name, coefficient } of terms)
      this.#draft.builder.addEntry(row, this.#variable(name), coefficient);
  }

  #addRelation(relation: Relation): void {
    const { label, terms } = relation;
    if (label !== undefined && relation.isRangeOfRow) {
      this.#addRange(relation, label);
      return;
    }
    this.#relationCount++;
    const isBound = label === undefined && terms.length === 1 && terms[0].coefficient !== 0;
    if (isBound) this.#addBound(relation);
    else this.#addRow(relation);
  }

  #addRow(relation: Relation): void {
    const draft = this.#draft;
    const { terms, multipleOnRight } = relation;
    const row = this.#labels.addRow(relation.label, this.#relationCount);
    const lastName = terms.at(-1)?.name;
    const mayEndInUnit = multipleOnRight !== undefined && lastName && !draft.hasVariable(lastName.word);
    this.#addTerms(row, terms);
    if (mayEndInUnit)
      draft.suspectUnit(
        draft.variable(lastName),
        span(draft.scanner.text, multipleOnRight, lastName.end).word,
      );
    this.#restrictRow(row, relation);
  }

  #restrictRow(row: number, { first, lower, upper }: Relation): void {
    const draft = this.#draft;
    if (lower !== undefined)
      draft.builder.rowLower[row] = draft.checkReachable("lower", asBound(lower), first);
    if (upper !== undefined)
      draft.builder.rowUpper[row] = draft.checkReachable("upper", asBound(upper), first);
  }

  /** `wood: <= 6;` gives the row "wood" its other side. */
  #addRange(relation: Relation, label: Token): void {
    const draft = this.#draft;
    const { scanner, builder } = draft;
    const row =
      this.#labels.rowOf(label.word) ??
      scanner.fail("the label of an earlier row", "A comparison with no terms gives a row its range.", label);
    const repeatsSide =
      (relation.lower !== undefined && builder.rowLower[row] !== -Infinity) ||
      (relation.upper !== undefined && builder.rowUpper[row] !== Infinity);
    if (repeatsSide) scanner.fail("the side that this row does not have yet", "", scanner.since(label));
    if (this.#isAlsoCplex) {
      const message = `This is read as lp_solve reads it: as the other side of the row "${label.word}". In CPLEX's format it is a row with no terms. ${CHOOSE_FORMAT}`;
      draft.warn(message, label);
    }
    this.#restrictRow(row, relation);
  }

  #addBound({ first, terms: [{ name, coefficient }], lower, upper }: Relation): void {
    const draft = this.#draft;
    draft.warnIfNew(name);
    const column = this.#variable(name);
    const set = (kind: BoundKind, bound: Quantity | undefined): void => {
      if (bound === undefined) return;
      draft.setBound(kind, column, divideBound(asBound(bound), coefficient), first, "tighter");
    };
    const isNegative = toNumber(coefficient) < 0;
    set("lower", isNegative ? upper : lower);
    set("upper", isNegative ? lower : upper);
  }

  #declare({ kind, names }: Declaration): void {
    const draft = this.#draft;
    for (const name of names) {
      const column = draft.builder.columnOf.get(name.word);
      if (column === undefined) {
        draft.warn(`"${name.word}" is not in the objective or any row, so its declaration is ignored.`, name);
        continue;
      }
      if (kind === "int" || kind === "bin" || kind === "sin") draft.builder.integer[column] = 1;
      if (kind === "sec" || kind === "sin") draft.logic.semiContinuous.add(column);
      if (kind === "bin") this.#replaceBounds(column, 0, 1, name, kind);
      if (kind === "free") this.#replaceBounds(column, -Infinity, Infinity, name, kind);
    }
  }

  #addSet({ label, type, members }: OrderedSet): void {
    const set = this.#draft.logic.openSet(label, type);
    for (const { name, weight } of members) set.add(this.#draft.listedVariable(name), weight, name);
  }

  #replaceBounds(column: number, lower: number, upper: number, name: Token, keyword: string): void {
    const { builder, boundLines } = this.#draft;
    const losesBound =
      (boundLines.lower[column] !== undefined && builder.lower[column] !== lower) ||
      (boundLines.upper[column] !== undefined && builder.upper[column] !== upper);
    if (losesBound)
      this.#draft.warn(
        `"${keyword}" replaces the bounds that "${name.word}" was given, as in lp_solve.`,
        name,
      );
    builder.lower[column] = lower;
    builder.upper[column] = upper;
    boundLines.lower[column] = name.line;
    boundLines.upper[column] = name.line;
  }

  #warnOfLowerBound(column: number): void {
    const { builder, boundLines } = this.#draft;
    const line = boundLines.lower[column];
    if (line === undefined) this.#draft.warnOfNegativeUpper(column);
    else if (this.#isAlsoCplex && toNumber(builder.lower[column]) < 0) {
      const name = builder.variableNames[column];
      const message = `This is read as lp_solve reads it: as a bound, so "${name}" may be negative. In CPLEX's format it is a row, and "${name}" stays at least 0. ${CHOOSE_FORMAT}`;
      builder.warn(message, line);
    }
  }
}

export function readLpSolve(text: string, options: LpSolveOptions = {}): Model {
  return new LpSolveReader(text, options).read();
}
