// Checks a certificate's sections in order. The methods are generators, which yield where the text runs out and
// go on when there is more.
import { describeLogic, type Model, type Sense } from "@pivotkit/model";
import { show } from "../verify/read.js";
import { type Quotient, quotients } from "../verify/scalars.js";
import { NO_ASSUMPTIONS } from "./assumptions.js";
import { Conclusion, checkPoints, dualBound, goalOf, readClaim } from "./claim.js";
import type { Constraint, Vector } from "./constraint.js";
import { checkIntegers, inModelOrder, objectiveScale, pairVariables } from "./frame.js";
import { Ledger } from "./ledger.js";
import { MOST_CONSTRAINTS } from "./limits.js";
import { compare, divide } from "./numbers.js";
import { grouped, Refusal, refuse } from "./refusal.js";
import { type Premises, Rules } from "./rules.js";
import { type Scanner, Starved } from "./scanner.js";
import { notThisModel, Statement } from "./statement.js";
import {
  readConstraint,
  readLast,
  readReason,
  readVariable,
  readVector,
  type Space,
  UNKNOWN_LAST,
} from "./syntax.js";

const { add, multiply } = quotients;

/** What a certificate has proved, in the model's own sense and with its objective's constant. */
export interface Proved {
  readonly infeasible: boolean;
  /** No feasible point is better than this. */
  readonly bound?: Quotient;
  /** The objective of the best point, which is feasible. */
  readonly objective?: Quotient;
  readonly derivations: number;
}

export type Reading<T> = Generator<void, T, void>;

/** A constraint as it stands in the text. */
interface Written {
  readonly name: string;
  readonly constraint: Constraint;
  readonly text: string;
}

export class Sections {
  constructor(
    private readonly model: Model,
    private readonly scanner: Scanner,
  ) {}

  *check(): Reading<Proved> {
    const { model, scanner } = this;
    if (model.logic !== undefined) refuse(`VIPR cannot express ${describeLogic(model)}`);
    yield* this.version();
    const names = yield* this.variables();
    const columns = pairVariables(model, names);
    const integer = yield* this.integers(names.length);
    checkIntegers(model, columns, integer);

    const statement = new Statement(model);
    const [sense, objective] = yield* this.entry(() => this.readObjective(names.length));
    const scale = objectiveScale(model, statement.objective, sense, inModelOrder(objective, columns));
    const space: Space = { variables: names.length, objective };
    const ledger = new Ledger(space, statement.length);
    yield* this.constraints(statement, columns, space, ledger);

    const claim = yield* this.entry(() => readClaim(scanner));
    const best = yield* this.points(statement, columns);
    const premises: Premises = { names, integer, sense, objective, best: best && divide(best, scale) };
    checkPoints(claim, premises);
    const derivations = yield* this.derivations(premises, space, ledger, goalOf(claim, premises));
    const bound = dualBound(claim, premises);
    return {
      infeasible: claim.infeasible,
      bound: bound && add(multiply(scale, bound), statement.offset),
      objective: best && add(best, statement.offset),
      derivations,
    };
  }

  /** Reads an entry, from its start again each time that the text runs out within it. */
  private *entry<T>(read: () => T): Reading<T> {
    const { scanner } = this;
    for (;;) {
      yield* this.nextWord();
      const { at, line } = scanner;
      try {
        return read();
      } catch (error) {
        if (!(error instanceof Starved)) throw error;
        Object.assign(scanner, { at, line });
        yield;
      }
    }
  }

  /** Waits for a word, and gives false if none will come. */
  private *nextWord(): Reading<boolean> {
    while (!this.scanner.hasWord()) {
      if (this.scanner.isWhole) return false;
      yield;
    }
    return true;
  }

  private *heading(keyword: string, counted: string): Reading<number> {
    yield* this.entry(() => this.scanner.expect(keyword));
    return yield* this.entry(() => this.scanner.count(`the number of ${counted}`));
  }

  private *version(): Reading<void> {
    const { scanner } = this;
    while ((yield* this.nextWord()) && scanner.text[scanner.at] === "%") scanner.skipLine();
    yield* this.entry(() => scanner.expect("VER"));
    const version = yield* this.entry(() => scanner.word("the version"));
    if (version !== "1.0" && version !== "1.1") scanner.unexpected("the version 1.0 or 1.1");
  }

  private *variables(): Reading<string[]> {
    const count = yield* this.heading("VAR", "variables");
    const wanted = this.model.variableNames.length;
    if (count !== wanted) notThisModel(`its number of variables is ${count}, and this one's is ${wanted}`);
    const names: string[] = [];
    while (names.length < count) names.push(yield* this.entry(() => this.scanner.word("a variable's name")));
    return names;
  }

  private *integers(variables: number): Reading<Uint8Array> {
    const integer = new Uint8Array(variables);
    for (let left = yield* this.heading("INT", "integer variables"); left > 0; left--) {
      const j = yield* this.entry(() => readVariable(this.scanner, variables));
      if (integer[j]) refuse(`INT lists variable ${j} twice`);
      integer[j] = 1;
    }
    return integer;
  }

  private readObjective(variables: number): [Sense, Vector] {
    const { scanner } = this;
    scanner.expect("OBJ");
    const sense = scanner.word("min or max");
    if (sense !== "min" && sense !== "max") return scanner.unexpected("min or max");
    return [sense, readVector(scanner, variables)];
  }

  private readWritten(name: string, space: Space): Written {
    const { scanner } = this;
    const start = scanner.at;
    const constraint = readConstraint(scanner, space);
    return { name, constraint, text: scanner.text.slice(start, scanner.at) };
  }

  private *constraints(statement: Statement, columns: number[], space: Space, ledger: Ledger): Reading<void> {
    const { scanner } = this;
    const count = yield* this.heading("CON", "constraints");
    checkCount(count);
    const bounds = yield* this.entry(() => scanner.count("the number of bounds"));
    if (bounds > count) refuse(`CON has ${count} constraints, so ${bounds} of them cannot be bounds`);
    while (ledger.size < count) {
      const { name, constraint, text } = yield* this.entry(() =>
        this.readWritten(scanner.word("a constraint's name"), space),
      );
      statement.match(name, { ...constraint, vector: inModelOrder(constraint.vector, columns) });
      ledger.add(constraint, text, NO_ASSUMPTIONS, UNKNOWN_LAST);
    }
    statement.checkAllStated();
  }

  /** The best objective of the points, in the model's sense and without its constant. */
  private *points(statement: Statement, columns: number[]): Reading<Quotient | undefined> {
    const { scanner } = this;
    const better = this.model.sense === "min" ? -1 : 1;
    let best: Quotient | undefined;
    for (let left = yield* this.heading("SOL", "points"); left > 0; left--) {
      const name = yield* this.entry(() => scanner.word("a point's name"));
      const point = yield* this.entry(() => readVector(scanner, columns.length));
      const value = statement.evaluate(name, inModelOrder(point, columns));
      if (best === undefined || compare(value, best) === better) best = value;
    }
    return best;
  }

  private *derivations(premises: Premises, space: Space, ledger: Ledger, goal?: Constraint): Reading<number> {
    const { scanner } = this;
    const count = yield* this.heading("DER", "derivations");
    checkCount(ledger.size + count);
    const conclusion = new Conclusion(goal);
    const rules = new Rules(premises, ledger);
    for (let done = 0; done < count; done++) {
      if (!scanner.hasWord() && !(yield* this.nextWord())) {
        refuse(`the text ends after ${grouped(done)} of its ${grouped(count)} derivations`);
      }
      this.derive(rules, space, ledger, conclusion);
    }
    conclusion.check();
    if (yield* this.nextWord())
      refuse(`the text goes on, though DER gives ${grouped(count)} as the number of derivations`);
    return count;
  }

  /** Checks one line. */
  private derive(rules: Rules, space: Space, ledger: Ledger, conclusion: Conclusion): void {
    const { scanner } = this;
    const own = ledger.size;
    const name = scanner.word("a name");
    scanner.isWithinLine = true;
    try {
      const { constraint, text } = this.readWritten(name, space);
      const reason = readReason(scanner, own);
      const last = readLast(scanner);
      const open = rules.check(constraint, reason);
      conclusion.notice(constraint, ledger.assumptions.latest(open));
      ledger.add(constraint, text, open, last);
    } catch (error) {
      if (error instanceof Refusal) refuse(`in ${show(name)} (constraint ${own}), ${error.message}`);
      throw error;
    }
    scanner.isWithinLine = false;
  }
}

function checkCount(count: number): void {
  if (count <= MOST_CONSTRAINTS) return;
  refuse(
    `it has more than ${grouped(MOST_CONSTRAINTS)} constraints and derivations, which is the checker's limit`,
  );
}
