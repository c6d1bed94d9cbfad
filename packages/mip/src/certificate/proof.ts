import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { IntegerProblem, Point } from "../types.js";
import { type Axioms, axiomsOf } from "./axioms.js";
import { Deriver } from "./deriver.js";
import { roundUp, type Steps, stepsOf, strengthened } from "./rounding.js";
import { type Statement, strengthOf } from "./statement.js";
import { type CertificateOutput, type Names, Writer } from "./writer.js";

const { compare, negate, infinity } = fractionArithmetic;

/** Asks for a certificate about a model, whose minimisation the problem is. */
export interface CertificateRequest {
  readonly model: Names & { readonly sense: "min" | "max" };
  readonly output: CertificateOutput;
}

/** What one exact solve has shown about its problem. It is written down only if a certificate was asked for. */
export class Proof {
  readonly axioms: Axioms;
  readonly deriver: Deriver;
  /** Of the objective. */
  readonly steps: Steps | undefined;
  private readonly writer: Writer | undefined;

  constructor(problem: IntegerProblem<Fraction>, request: CertificateRequest | undefined) {
    this.axioms = axiomsOf(problem, request?.model.sense === "max");
    this.deriver = new Deriver(problem.integer.length);
    this.steps = stepsOf(this.axioms.objective, problem.integer, this.axioms.bounds);
    this.writer = request && new Writer(this.axioms, request.model, request.output);
  }

  get isWritten(): boolean {
    return this.writer !== undefined;
  }

  /** The bound on the objective that a conclusion gives, with the help of divisibility. */
  boundBy(conclusion: Statement | undefined): Fraction {
    return conclusion ? roundUp(strengthOf(conclusion), this.steps) : negate(infinity);
  }

  /** Puts a statement on record, which frees the memory of its derivation. */
  record(statement: Statement): void {
    this.writer?.write(statement);
    statement.derivation = undefined;
  }

  /** Ends the certificate. The conclusion must rest on no assumption. Gives the bound that is claimed. */
  finish(shown: Statement | undefined, point: Point<Fraction> | undefined): Fraction {
    const { integer, bounds, objective } = this.axioms;
    // A search that has been stopped early may have shown less than the columns' bounds do.
    const noRows = { premises: [], weights: [], scale: objective.denominator };
    const plain = this.deriver.derive(objective, noRows, (side: number) => bounds[side]);
    const conclusion = compare(this.boundBy(plain), this.boundBy(shown)) > 0 ? plain : shown;
    const proved = this.boundBy(conclusion);
    const bound = point && compare(point.objective, proved) < 0 ? point.objective : proved;
    this.writer?.finish({
      conclusion: conclusion && strengthened(conclusion, integer, bounds, this.deriver),
      bound,
      point,
    });
    return bound;
  }
}
