// Plain branch and bound in exact arithmetic: no tolerances, cuts or heuristics. Only divisibility is used, to round the
// bounds of rows and of the objective.
import type { Numbers } from "@pivotkit/model";
import { nonzeros, type SearchNumbers } from "../numbers.js";
import { Relaxation } from "../relaxation/relaxation.js";
import { costRow, isIntegerRow, mapTerms } from "../rows.js";
import { CROSSED, type Reason } from "../search/deductions.js";
import type { Session } from "../search/session.js";
import type { Stage } from "../search/stage.js";
import type { NodeOutcome, Space } from "../tree/space.js";
import type { Row } from "../types.js";

export interface WatchedSession<N> extends Session<N> {
  /** Sees the space of each tree, and gives the one to search, which may keep a record. */
  watch?(stage: Stage<N>, space: Space<N>): Space<N>;
}

/** Moves a value up, or down, to the next that a row can have at an integer point. */
type Rounding<N> = (value: N, toWhole: (steps: N) => N) => N;

function roundingFor<N>(
  numbers: SearchNumbers<N>,
  { lower, upper, integer }: Stage<N>,
  row: Row<N>,
): Rounding<N> {
  const { add, subtract, multiply, divide, compare, sign, zero } = numbers;
  let fixed = zero;
  const varying = mapTerms(row, (coefficient: N, j: number): N | 0 => {
    if (compare(lower[j], upper[j]) !== 0) return coefficient;
    fixed = add(fixed, multiply(coefficient, lower[j]));
    return 0;
  });
  const step = isIntegerRow(varying, integer) ? numbers.commonDivisor(varying.value) : zero;
  return (value: N, toWhole: (steps: N) => N): N => {
    if (sign(step) === 0 || !numbers.isFinite(value)) return value;
    return add(fixed, multiply(toWhole(divide(subtract(value, fixed), step)), step));
  };
}

export function exactSpace<N>(session: WatchedSession<N>, stage: Stage<N>): Space<N> {
  const { numbers, goal, control } = session;
  const { subtract, negate, compare, floor, ceil, toNumber, infinity } = numbers;
  const integers = nonzeros(stage.integer);
  const columns = stage.integer.length;
  const bound = numbers.tabulate(2 * columns, (side: number): N => {
    const given = side & 1 ? negate(stage.upper[side >> 1]) : stage.lower[side >> 1];
    return stage.integer[side >> 1] ? ceil(given) : given;
  });
  const trail: number[] = [];
  const previous: N[] = [];
  const roundObjective = roundingFor(numbers, stage, costRow(numbers, stage.cost));
  // Branching alone never ends on a row like 2x − 2y = 1.
  const rows = stage.rows.map((row: Row<N>): Row<N> => {
    const round = roundingFor(numbers, stage, row);
    return { ...row, lower: round(row.lower, ceil), upper: round(row.upper, floor) };
  });
  const lower = numbers.tabulate(columns, (j: number): N => bound[2 * j]);
  const upper = numbers.tabulate(columns, (j: number): N => negate(bound[2 * j + 1]));
  const lp = new Relaxation(session, { ...stage, rows, lower, upper });
  const { solver } = lp;
  const sink = session.options.listener?.({ stage, bound, threshold: (): N => goal.threshold() });

  const move = (side: number, value: N): void => {
    bound[side] = value;
    solver.setBounds(side >> 1, bound[side & ~1], negate(bound[side | 1]));
  };

  const reportEmpty = (): void => {
    const multipliers: Numbers<N> | undefined = sink && solver.solution().farkas;
    sink?.({ kind: "prune", reason: multipliers ? { kind: "farkas", rows: lp.rows, multipliers } : CROSSED });
  };

  const space: Space<N> = {
    bound,
    trail,
    lp,
    tighten(side: number, value: N, reason: Reason<N>): void {
      if (compare(value, bound[side]) <= 0) return;
      sink?.({ kind: "bound", side, value, reason });
      trail.push(side);
      previous.push(bound[side]);
      move(side, value);
    },
    backtrack(length: number): void {
      while (trail.length > length) move(trail.pop() as number, previous.pop() as N);
    },
    report: (reason: Reason<N>): void => sink?.({ kind: "prune", reason }),
    solve(): NodeOutcome {
      lp.addLazyRows();
      let status = control.run(solver);
      if (status === "cycled") {
        lp.restoreSlackBasis();
        status = control.run(solver);
      }
      if (status === "optimal") {
        lp.read();
        return "solved";
      }
      if (status !== "infeasible") return status === "unbounded" ? status : "doubt";
      reportEmpty();
      return "pruned";
    },
    provedBound: (): N => lp.objective,
    trial(iterationLimit?: number): number {
      const status = control.run(solver, iterationLimit);
      if (status === "infeasible") {
        reportEmpty();
        return Infinity;
      }
      if (status !== "optimal" && status !== "iteration-limit") return Number.NaN;
      // A rise too large for a double must not pass for a proof.
      return Math.min(Number.MAX_VALUE, toNumber(subtract(solver.objective(), lp.objective)));
    },
    fractional: (): number[] =>
      integers.filter((j: number): boolean => compare(floor(lp.values[j]), lp.values[j]) !== 0),
    cutoff: (): number => toNumber(goal.threshold()),
    prove(value: N): N {
      const least = roundObjective(value, ceil);
      return compare(least, goal.threshold()) < 0 ? least : infinity;
    },
    settles: (): boolean => true,
  };
  return session.watch?.(stage, space) ?? space;
}
