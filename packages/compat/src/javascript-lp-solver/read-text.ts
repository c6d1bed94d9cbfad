// `ReformatLP` from lp_solve text to a model. As in the original, every relation is a constraint, even one that
// lp_solve would make a bound, and a constraint is named by its line: __0, __1, …
import { type LpSolveRelation, type LpSolveTerm, readLpSolveLines } from "@pivotkit/formats";
import { InputError, toNumber } from "@pivotkit/model";
import type { ConstraintBound, Model } from "./types.js";

const OBJECTIVE = "_obj";
const FLAG_KEYS = { int: "ints", bin: "binaries", free: "unrestricted" } as const;

type FlagKey = (typeof FLAG_KEYS)[keyof typeof FLAG_KEYS];

function boundOf({ lower, upper }: LpSolveRelation): ConstraintBound {
  const min = lower === undefined ? undefined : toNumber(lower);
  const max = upper === undefined ? undefined : toNumber(upper);
  if (min === undefined) return { max };
  if (max === undefined) return { min };
  return min === max ? { equal: min } : { min, max };
}

/** `x >= -Inf` is how lp_solve writes a free variable. As a constraint it would say nothing. */
function freesVariable({ label, terms, lower }: LpSolveRelation): boolean {
  return label === undefined && terms.length === 1 && terms[0].coefficient === 1 && lower === -Infinity;
}

class ModelCollector {
  opType: "min" | "max" = "min";
  readonly #constraints: Record<string, ConstraintBound> = {};
  readonly #variables: Map<string, Record<string, number>> = new Map();
  readonly #flags: Map<FlagKey, Map<string, 1>> = new Map();
  readonly #labelled: Map<string, ConstraintBound> = new Map();

  addTerms(attribute: string, terms: readonly LpSolveTerm[]): void {
    for (const { name, coefficient } of terms) {
      const column = this.#variables.get(name.word) ?? {};
      column[attribute] = (column[attribute] ?? 0) + toNumber(coefficient);
      this.#variables.set(name.word, column);
    }
  }

  flag(key: FlagKey, name: string): void {
    const names = this.#flags.get(key) ?? new Map();
    this.#flags.set(key, names.set(name, 1));
  }

  addRelation(relation: LpSolveRelation, name: string): void {
    const { label, terms, isRangeOfRow } = relation;
    const bound = boundOf(relation);
    const earlier = label && this.#labelled.get(label.word);
    if (isRangeOfRow && earlier && Object.keys(bound).every((side: string) => fits(earlier, side))) {
      Object.assign(earlier, bound);
      return;
    }
    if (label) this.#labelled.set(label.word, bound);
    if (freesVariable(relation)) this.flag("unrestricted", terms[0].name.word);
    this.#constraints[name] = bound;
    this.addTerms(name, terms);
  }

  model(): Model {
    const variables = Object.fromEntries(this.#variables);
    const model: Model = {
      opType: this.opType,
      optimize: OBJECTIVE,
      constraints: this.#constraints,
      variables,
    };
    for (const [key, names] of this.#flags) model[key] = Object.fromEntries(names);
    return model;
  }
}

/** Whether a constraint can take this side as its second. */
function fits(bound: ConstraintBound, side: string): boolean {
  return side !== "equal" && bound.equal === undefined && !Object.hasOwn(bound, side);
}

export function readText(text: string | readonly string[]): Model {
  const collector = new ModelCollector();
  let previousLine = 0;
  let placeOnLine = 0;
  for (const statement of readLpSolveLines(typeof text === "string" ? text : text.join("\n"))) {
    const { line } = statement.first;
    placeOnLine = line === previousLine ? placeOnLine + 1 : 0;
    previousLine = line;
    if (statement.kind === "relation") {
      collector.addRelation(statement, placeOnLine === 0 ? `__${line - 1}` : `__${line - 1}_${placeOnLine}`);
    } else if (statement.kind === "objective") {
      if (statement.constant !== 0)
        throw new InputError(`The objective in line ${line} has a constant, which this model cannot hold.`);
      collector.opType = statement.sense ?? "min";
      collector.addTerms(OBJECTIVE, statement.terms);
    } else if (statement.kind === "sos" || statement.kind === "sec" || statement.kind === "sin") {
      const feature = statement.kind === "sos" ? "a special ordered set" : "semi-continuous variables";
      throw new InputError(`This model cannot hold ${feature}, as in line ${line}. Use solve from pivotkit.`);
    } else {
      for (const { word } of statement.names) collector.flag(FLAG_KEYS[statement.kind], word);
    }
  }
  return collector.model();
}
