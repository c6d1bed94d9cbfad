// The option `priorities`: its type, its checks, and the options that each of its solves gets.
import { type Goal, goalValue, type StageSolver, solveByPriority } from "@pivotkit/analysis";
import type { Result } from "@pivotkit/core";
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";
import {
  anAmount,
  anObject,
  checkFields,
  doubleArithmetic,
  forEachNamed,
  fromRational,
  InputError,
  type Model,
  oneOf,
  type Quantity,
  readNumber,
  toNumber,
  unknownName,
} from "@pivotkit/model";
import type { Options, Priority } from "./options.js";
import type { Plan } from "./plan.js";

type Numerals<N> = Omit<StageSolver<N>, "solve">;

const IN_DOUBLES: Numerals<number> = {
  arithmetic: doubleArithmetic,
  fromQuantity: toNumber,
  toQuantity: (value: number): Quantity => value,
};

const IN_FRACTIONS: Numerals<Fraction> = {
  arithmetic: fractionArithmetic,
  fromQuantity: (value: Quantity): Fraction =>
    typeof value === "number" ? fractionArithmetic.fromNumber(value) : fraction(value.num, value.den),
  toQuantity: ({ s, n, d }: Fraction): Quantity => fromRational({ num: s * n, den: d }),
};

function readGoals({ variableNames }: Model, priorities: readonly Priority[]): Goal[] {
  const columnOf = new Map(variableNames.map((name: string, j: number) => [name, j]));
  return priorities.map((priority: Priority, k: number): Goal => {
    const place = `priorities[${k}]`;
    checkFields(priority, { sense: oneOf(["min", "max"]), terms: anObject, within: anObject }, `${place}.`);
    const { sense, terms, within = {} } = priority;
    if (sense === undefined) throw new InputError(`The option ${place} needs a sense, "min" or "max".`);
    checkFields(within, { relative: anAmount, absolute: anAmount }, `${place}.within.`);
    const path = ["priorities", k, "terms"];
    const costs = new Map<number, Quantity>();
    forEachNamed(terms, path, (cost: unknown, name: string): void => {
      const column = columnOf.get(name);
      if (column === undefined)
        throw unknownName(
          `${place} names "${name}", which is not a variable of the model.`,
          name,
          variableNames,
        );
      costs.set(column, readNumber(cost, path, name));
    });
    const allowance = (key: "relative" | "absolute"): number =>
      toNumber(readNumber(within[key] ?? 0, ["priorities", k, "within"], key));
    return { sense, costs, offset: 0, relative: allowance("relative"), absolute: allowance("absolute") };
  });
}

function refuseSenseless(options: Options<unknown>): void {
  for (const key of ["ranging", "steps", "observer", "solutions"] as const) {
    if (options[key])
      throw new InputError(`The option ${key} is for one objective, and priorities adds more.`);
  }
}

/** `solveOne` solves a model for its own objective. The limits in `plan` and `options` cover all the solves. */
export function solvePriorities<N>(
  model: Model,
  options: Options<N>,
  plan: Plan,
  solveOne: (model: Model, options: Options<N>, plan: Plan) => Result<N>,
): Result<N> {
  refuseSenseless(options);
  const goals = readGoals(model, options.priorities ?? []);
  const numerals = (options.exact ? IN_FRACTIONS : IN_DOUBLES) as Numerals<unknown> as Numerals<N>;
  const { onSolution, nodeLimit } = options;
  const spent = { iterations: 0, nodes: 0 };

  /** A later search starts from the point of the one before, and reports each point with the model's own objective. */
  function laterOptions(earlier: Result<N>): Options<N> {
    const isSearch = earlier.nodes !== undefined;
    const { basis, start, hint, cutoff, conflict, relaxation, ...kept } = options;
    return {
      ...kept,
      ...(isSearch && { start: earlier.values as Options["start"] }),
      ...(nodeLimit !== undefined && { nodeLimit: Math.max(0, nodeLimit - spent.nodes) }),
      ...(onSolution && {
        onSolution: ({ values }, progress): unknown =>
          onSolution({ objective: goalValue(numerals, model, values), values }, progress),
      }),
    };
  }

  function solve(stage: Model, earlier?: Result<N>): Result<N> {
    const iterationLimit = Math.max(0, plan.iterationLimit - spent.iterations);
    const result = solveOne(stage, earlier ? laterOptions(earlier) : options, { ...plan, iterationLimit });
    spent.iterations += result.iterations;
    spent.nodes += result.nodes ?? 0;
    return result;
  }

  return solveByPriority<N>(model, goals, { ...numerals, solve });
}
