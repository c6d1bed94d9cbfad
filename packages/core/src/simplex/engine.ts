import { bytes } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";
import type { IterationCounts, StopReason, Tolerances } from "../solution.js";
import type { RunOptions, SolverSetup } from "../solver-types.js";
import type { Iteration, ReadonlyVector, Tableau } from "../tableau.js";
import type { WorkingForm } from "./form.js";
import {
  createKernel,
  currentValue,
  factorised,
  findPositions,
  type Kernel,
  type Loop,
  refresh,
  setBasis,
  setTolerances,
} from "./kernel.js";
import type { NumberSystem } from "./number-system.js";
import type { Pricing } from "./pricing.js";
import { columnOf, rowOf } from "./vectors.js";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** What the solver shows of itself. Observers read it as their tableau. */
export interface Front<N> extends Writable<Tableau<N>> {
  iterations: number;
  counts: IterationCounts;
  tolerances: Tolerances;
}

/** What the loops share. The fields from `options` on belong to the current run. */
export interface Engine<N> {
  readonly system: NumberSystem<N>;
  readonly setup: SolverSetup<N>;
  /** Separate streams, so that a perturbation does not change what a random rule draws. */
  readonly ruleRandom: () => number;
  readonly shiftRandom: () => number;
  front: Front<N>;
  kernel: Kernel<N>;
  /** The rule's two sides, once started. */
  pricings: Partial<Record<Loop, Pricing>>;
  /** The names of the variables that Phase I added. */
  addedNames: readonly string[];
  /** Changes as each phase begins. */
  phaseVersion: number;
  options: RunOptions<N>;
  phase: 1 | 2;
  loop: Loop;
  /** Whether the plain ratio test has been given up. */
  stabilised: boolean;
  /** How often one loop has had to clean up after the other. */
  cleanUps: number;
}

/**
 * Goes on with a new form, which has gained or lost rows or columns. `placeOf` gives each old variable's new index,
 * or -1. New logicals start basic. The factorisation is kept if the rows and the basic variables all stay.
 */
export function loadForm<N>(
  engine: Engine<N>,
  form: WorkingForm<N>,
  placeOf: (variable: number) => number,
): void {
  const { rows, columns, firstLogical } = form.matrix;
  const old: Kernel<N> | undefined = engine.kernel;
  const sameRows = old?.matrix.rows === rows;
  const kernel = createKernel(
    engine.system,
    form,
    sameRows ? old.factorization : engine.setup.backend.create(rows),
  );
  const statuses = bytes(columns)
    .fill(AT_LOWER)
    .fill(BASIC, firstLogical, firstLogical + rows);
  for (let i = 0; i < rows; i++) kernel.variables[i] = firstLogical + i;
  old?.status.forEach((status: number, variable: number): void => {
    if (placeOf(variable) >= 0) statuses[placeOf(variable)] = status;
  });
  if (sameRows && old.variables.every((variable: number): boolean => placeOf(variable) >= 0)) {
    kernel.variables.set(old.variables.map(placeOf));
    kernel.factored = old.factored;
    kernel.updates = old.updates;
  }
  findPositions(kernel);
  setBasis(kernel, statuses);
  setTolerances(kernel, engine.front.tolerances);
  engine.kernel = kernel;
  engine.pricings = {};
  engine.front.rowCount = rows;
  engine.front.columnCount = firstLogical;
  engine.front.variableCount = columns;
}

/** Reads the engine's kernel, and brings it up to date first where that matters. Its sizes are those of now. */
export function createTableau<N>(engine: Engine<N>): Writable<Tableau<N>> {
  const { front } = engine;
  return {
    arithmetic: engine.system.arithmetic,
    rowCount: front?.rowCount,
    columnCount: front?.columnCount,
    variableCount: front?.variableCount,
    basicVariable: (position: number): number => factorised(engine.kernel).variables[position],
    position: (variable: number): number => factorised(engine.kernel).position[variable],
    status: (variable: number): number => factorised(engine.kernel).status[variable],
    value: (variable: number): N => currentValue(refresh(engine.kernel), variable),
    cost: (variable: number): N => engine.kernel.form.cost[variable],
    lower: (variable: number): N => engine.kernel.form.lower[variable],
    upper: (variable: number): N => engine.kernel.form.upper[variable],
    reducedCost: (variable: number): N => refresh(engine.kernel).reducedCosts[variable],
    column: (variable: number): ReadonlyVector<N> => columnOf(factorised(engine.kernel), variable),
    row: (position: number): ReadonlyVector<N> => rowOf(factorised(engine.kernel), position),
    addedName: (variable: number): string | undefined =>
      engine.addedNames[variable - engine.front.columnCount - engine.front.rowCount],
  };
}

export function beginPhase<N>(engine: Engine<N>, phase: 1 | 2): void {
  engine.phase = phase;
  engine.phaseVersion++;
}

export function endPhase<N>({ options, phase, front }: Engine<N>): void {
  options.observer?.afterPhase?.(phase, front);
}

/** The limit that forbids another iteration, if any. */
export function limitReached<N>({ options, front }: Engine<N>): StopReason | undefined {
  const { iterationLimit = Infinity, deadline = Infinity } = options;
  if (front.iterations >= iterationLimit) return "iteration-limit";
  return deadline < Infinity && performance.now() >= deadline ? "time-limit" : undefined;
}

/** Makes a pivot, or at position -1 a bound flip, as a counted iteration that the observer sees. */
export function iterate<N>(
  { options: { observer }, front, phase, loop, kernel }: Engine<N>,
  entering: number,
  position: number,
  degenerate: boolean,
  chosenBy: Iteration["chosenBy"],
  move: () => void,
): "cancelled" | undefined {
  const { counts } = front;
  const leaving = position < 0 ? entering : kernel.variables[position];
  const iteration = {
    number: front.iterations + 1,
    phase,
    method: loop,
    entering,
    leaving,
    position,
    degenerate,
    chosenBy,
  };
  observer?.beforeIteration?.(iteration, front);
  move();
  front.iterations++;
  if (phase === 1) counts.phase1++;
  else counts.phase2++;
  if (degenerate) counts.degenerate++;
  if (position < 0) counts.boundFlips++;
  if (chosenBy === "anti-cycling") counts.antiCycling++;
  if (chosenBy === "stability") counts.stability++;
  return observer?.afterIteration?.(iteration, front) === false ? "cancelled" : undefined;
}
