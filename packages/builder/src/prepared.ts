// The bridge between a builder and any function that solves a model: options go in by family, and a plan comes out.
import type { Result } from "@pivotkit/core";
import type { Model, PlainNumber } from "@pivotkit/model";
import { listOf, refuse } from "./checks.js";
import { assemble, type Draft, type Objective, type Priority } from "./draft.js";
import { type Constraint, Family } from "./family.js";
import type { Linear } from "./linear.js";
import { Plan, PlanPoint } from "./plan.js";
import { Point } from "./point.js";

/** The options that a builder takes in its own terms. */
export interface PlanOptions {
  /** An earlier plan, also of an earlier model, or values by name. It may be partial or infeasible. */
  readonly hint?: Plan<unknown> | Readonly<Record<string, PlainNumber>>;
  /** With `weights`, only the constraints and families listed may give, each at its weight. */
  readonly relaxation?:
    | boolean
    | { readonly weights: Iterable<readonly [Constraint | ConstraintList, number]> };
}

/** Any family of constraints, whatever its keys. */
interface ConstraintList {
  readonly members: readonly Constraint[];
}

/** The same options by name, as `solve` and `solveAsync` take them. */
export interface NamedOptions {
  readonly priorities?: readonly Priority[];
  readonly hint?: Readonly<Record<string, PlainNumber>>;
  readonly relaxation?: boolean | { readonly weights: Readonly<Record<string, number>> };
}

/** A model as it stood when it was prepared, with what is needed to solve it anywhere and read the answer. */
export interface Prepared {
  readonly model: Model;
  /** Pass these to the solver, beside any others. */
  readonly options: NamedOptions;
  read<N>(result: Result<N>): Plan<N>;
  /** Reads a point that `onSolution` reports, or one of a result's `solutions`. */
  readPoint<N>(point: { readonly objective: N; readonly values: Readonly<Record<string, N>> }): PlanPoint<N>;
}

/** The columns behind functions are left out: they are numbered, so in another model they may mean something else. */
function namedHint(hint: NonNullable<PlanOptions["hint"]>, { columns }: Draft): NamedOptions["hint"] {
  if (!(hint instanceof Plan)) return hint;
  const values = (hint.result.values ?? {}) as Readonly<Record<string, PlainNumber>>;
  const known = columns.filter(({ name }): boolean => Object.hasOwn(values, name));
  return Object.fromEntries(known.map(({ name }): [string, PlainNumber] => [name, values[name]]));
}

function namedRelaxation(relaxation: NonNullable<PlanOptions["relaxation"]>): NamedOptions["relaxation"] {
  if (typeof relaxation !== "object") return relaxation;
  const pairs = listOf(
    relaxation.weights,
    "a list of [constraints, weight] pairs for the relaxation's weights",
  );
  const named = pairs.flatMap(([target, weight]): [string, number][] => {
    const constraints = (target instanceof Family ? target.members : [target]) as readonly Constraint[];
    return constraints.map((each: Constraint): [string, number] =>
      each?.kind === "constraint"
        ? [each.name, weight]
        : refuse("a constraint or a family of them to weigh", each),
    );
  });
  return { weights: Object.fromEntries(named) };
}

export function prepare(draft: Draft, { hint, relaxation }: PlanOptions): Prepared {
  const { model, priorities } = assemble(draft);
  const objectives = draft.objectives.map(({ form }: Objective): Linear => form);
  const pointAt = <N>(values: Readonly<Record<string, N>>, objective: N | undefined): Point<N> =>
    new Point(draft, draft.definitions, values, typeof objective === "object");
  return {
    model,
    options: {
      ...(priorities.length > 0 && { priorities }),
      ...(hint !== undefined && { hint: namedHint(hint, draft) }),
      ...(relaxation !== undefined && { relaxation: namedRelaxation(relaxation) }),
    },
    read: <N>(result: Result<N>): Plan<N> =>
      new Plan(result, result.values && pointAt(result.values, result.objective), objectives),
    readPoint: <N>({
      objective,
      values,
    }: {
      objective: N;
      values: Readonly<Record<string, N>>;
    }): PlanPoint<N> => new PlanPoint(pointAt(values, objective), objectives),
  };
}
