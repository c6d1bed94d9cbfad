// `pivotkit/builder`: the builder, with `solve` as its solver.
import { Builder as BareBuilder, type Plan, type PlanOptions } from "@pivotkit/builder";
import type { Fraction } from "@pivotkit/exact";
import type { Options } from "./options.js";
import { solve } from "./solve.js";

export type {
  Binary,
  ByKey,
  Condition,
  Constraint,
  Entry,
  Expression,
  ExpressionFamily,
  Family,
  KeyOf,
  KeyOptions,
  KeySource,
  Operand,
  PartialKey,
  Plan,
  PlanConflict,
  PlanOptions,
  PlanPoint,
  PlanRelaxation,
  Prepared,
  Relation,
  Variable,
  VariableOptions,
  Within,
} from "@pivotkit/builder";
export { sum } from "@pivotkit/builder";

/** The options of `solve`. The builder gives the later objectives itself, and takes a hint and weights in its own terms. */
export type BuilderOptions<N = number> = Omit<Options<N>, keyof PlanOptions | "priorities"> & PlanOptions;

export class Builder extends BareBuilder {
  /** Builds the model as it now stands, and solves it. */
  solve(options?: BuilderOptions & { readonly exact?: false }): Plan;
  solve(options: BuilderOptions<Fraction> & { readonly exact: true }): Plan<Fraction>;
  solve(options?: BuilderOptions<number | Fraction>): Plan<number | Fraction>;
  solve({ hint, relaxation, ...others }: BuilderOptions<unknown> = {}): Plan<unknown> {
    const { model, options, read } = this.prepare({ hint, relaxation });
    return read(solve(model, { ...others, ...options } as Options));
  }
}

/** Begins a model. */
export function model(name?: string): Builder {
  return new Builder(name);
}
