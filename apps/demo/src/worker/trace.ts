// Follows a solve, and keeps the little that the pictures need of each basis.
import type { Fraction, Model, Observer } from "pivotkit";
import { LIMITS } from "../limits.js";
import type { Stop } from "./protocol.js";

export type Numeric = number | Fraction;
export type Watcher = Required<Omit<Observer<Numeric>, "onEvent">>;
export type Iteration = Parameters<Watcher["beforeIteration"]>[0];
export type Tableau = Parameters<Watcher["beforeIteration"]>[1];

/** A violation this small, relative to its bound, is rounding. */
const ROUNDING = 1e-9;

function violation(value: number, lower: number, upper: number): number {
  const amount = Math.max(lower - value, value - upper, 0);
  return amount > ROUNDING * Math.max(1, Math.abs(value)) ? amount : 0;
}

function measure(
  model: Model,
  tableau: Tableau,
  activities: Float64Array,
): Pick<Stop, "objective" | "infeasibility" | "point"> {
  const { columns, rows, start, index, value } = model.matrix;
  const point: number[] = [];
  let [objective, infeasibility] = [model.offset, 0];
  activities.fill(0);
  for (let j = 0; j < columns; j++) {
    const x = tableau.arithmetic.toNumber(tableau.value(j));
    if (columns <= 3) point.push(x);
    objective += model.cost[j] * x;
    infeasibility += violation(x, model.lower[j], model.upper[j]);
    if (x !== 0) for (let k = start[j]; k < start[j + 1]; k++) activities[index[k]] += value[k] * x;
  }
  for (let i = 0; i < rows; i++)
    infeasibility += violation(activities[i], model.rowLower[i], model.rowUpper[i]);
  return { objective, infeasibility, point };
}

export interface Trace extends Omit<Watcher, "afterIteration"> {
  finish(): Stop[];
}

/** Has a stop wherever `recordViews` has a frame. Past the limit on steps it keeps only the last. */
export function traceWalk(model: Model): Trace {
  const stops: Stop[] = [];
  const activities = new Float64Array(model.matrix.rows);
  let iteration = 0;
  let end: Stop | undefined;
  const enterPhase = (phase: 1 | 2): void => {
    const leavesPhase1 = phase === 2 && stops.at(-1)?.phase === 1 && !stops.at(-1)?.endsPhase;
    if (leavesPhase1 && end !== undefined && iteration < LIMITS.steps) stops.push(end);
    end = undefined;
  };
  return {
    beforeIteration({ phase }: Iteration, tableau: Tableau): void {
      enterPhase(phase);
      if (iteration < LIMITS.steps)
        stops.push({ iteration, phase, endsPhase: false, ...measure(model, tableau, activities) });
      iteration++;
    },
    afterPhase(phase: 1 | 2, tableau: Tableau): void {
      enterPhase(phase);
      end = { iteration, phase, endsPhase: true, ...measure(model, tableau, activities) };
    },
    finish: (): Stop[] => (end === undefined ? stops : [...stops, end]),
  };
}
