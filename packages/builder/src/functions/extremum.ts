// The maximum or the minimum of some forms. Absolute values and violations are maxima too.
import { compare, type Quantity, type Sense } from "@pivotkit/model";
import type { Assembly, Push } from "../assembly.js";
import {
  type Column,
  difference,
  flatten,
  greatest,
  type Interval,
  intervalOf,
  type Linear,
  least,
  scaled,
  termOf,
  total,
} from "../linear.js";
import { atLeast, atMost, equal, type Trigger } from "../relation.js";
import { binaryColumn } from "../variables.js";
import { type Definition, type Evaluator, functionColumn } from "./definition.js";

interface Candidate extends Interval {
  readonly form: Linear;
}

/** Leaves out each candidate whose bounds show that it never beats the one that is surest to win. */
function contenders(sense: Sense, all: readonly Candidate[]): Candidate[] {
  const sign = sense === "max" ? 1 : -1;
  const worst = ({ lower, upper }: Candidate): Quantity => (sense === "max" ? lower : upper);
  const best = ({ lower, upper }: Candidate): Quantity => (sense === "max" ? upper : lower);
  const surest = all.reduce((a: Candidate, b: Candidate) => (sign * compare(worst(b), worst(a)) > 0 ? b : a));
  return all.filter(
    (each: Candidate): boolean => each === surest || sign * compare(best(each), worst(surest)) > 0,
  );
}

export class Extremum implements Definition {
  readonly column: Column;
  readonly #sense: Sense;
  readonly #forms: readonly Linear[];
  readonly #contenders: readonly Candidate[];

  constructor(owner: object, name: string, sense: Sense, forms: readonly Linear[]) {
    const candidates = forms.map((form: Linear): Candidate => ({ form, ...intervalOf(flatten(form)) }));
    const pick = sense === "max" ? greatest : least;
    const lower = candidates.map((each: Candidate): Quantity => each.lower).reduce(pick);
    const upper = candidates.map((each: Candidate): Quantity => each.upper).reduce(pick);
    this.column = functionColumn(owner, name, { lower, upper });
    this.#sense = sense;
    this.#forms = forms;
    this.#contenders = contenders(sense, candidates);
  }

  /** How far the column is beyond a form: above it for a maximum, and below it for a minimum. */
  #lead(form: Linear): Linear {
    return scaled(difference(termOf(this.column), form), this.#sense === "max" ? 1 : -1);
  }

  enforce(assembly: Assembly, { down, up }: Push): void {
    const [inwards, outwards] = this.#sense === "max" ? [down, up] : [up, down];
    if (inwards) this.#beyondAll(assembly);
    if (outwards) this.#withinOne(assembly);
  }

  #beyondAll(assembly: Assembly): void {
    for (const [k, { form, lower, upper }] of this.#contenders.entries()) {
      // The column's own bound already holds it beyond a constant.
      const isConstant = compare(lower, upper) === 0 && flatten(form).terms.size === 0;
      if (!isConstant) assembly.addRow(`${this.column.name}.${k + 1}`, atLeast(this.#lead(form), 0));
    }
  }

  #withinOne(assembly: Assembly): void {
    const winners = this.#chooseWinner(assembly);
    for (const [k, { form }] of this.#contenders.entries()) {
      assembly.addRow(`${this.column.name}.is${k + 1}`, { ...atMost(this.#lead(form), 0), when: winners[k] });
    }
  }

  /** A trigger for each contender, of which exactly one holds. A sole contender needs none. */
  #chooseWinner(assembly: Assembly): Trigger[] {
    const { owner, name } = this.column;
    const count = this.#contenders.length;
    const pick = (k: number): Column => binaryColumn(owner, `${name}.pick${k + 1}`);
    if (count === 1) return [];
    if (count === 2) {
      const column = pick(0);
      return [
        { column, value: 1 },
        { column, value: 0 },
      ];
    }
    const picks = this.#contenders.map((_: Candidate, k: number): Column => pick(k));
    assembly.addRow(`${name}.one`, equal(total(picks.map((column: Column): Linear => termOf(column))), 1));
    return picks.map((column: Column): Trigger => ({ column, value: 1 }));
  }

  evaluate<N>(evaluator: Evaluator<N>): N {
    const sign = this.#sense === "max" ? 1 : -1;
    const values = this.#forms.map((form: Linear): N => evaluator.value(form));
    return values.reduce((a: N, b: N): N => (sign * evaluator.arithmetic.compare(b, a) > 0 ? b : a));
  }
}
