// A walk is a solve of the model as written, watched pivot by pivot. An integer model's is that of its relaxation.
import { exactInstance } from "@pivotkit/exact";
import { type Instance, toInstance } from "@pivotkit/model";
import { createStepper, type ViewKind } from "@pivotkit/textbook";
import {
  type MethodName,
  type Model,
  type ModelWalk,
  type Observer,
  type Options,
  openWalk,
  type Result,
  type Rule,
  rules,
} from "pivotkit";
import { LIMITS } from "../limits.js";
import { isRuleless, type Method, type SolverSettings } from "../settings.js";
import { createFilm, type Film } from "./film.js";
import type { Move, Ray, Task, Views, Walk } from "./protocol.js";
import { type Iteration, type Numeric, type Tableau, traceWalk } from "./trace.js";

/** The cells that are drawn and posted at a time, and the bounds on how many frames that is. */
const FILM = { cells: 250_000, shortest: 6, longest: 250 } as const;

export type RunOptions = Options<Numeric> & { readonly method: Method };

export interface WalkPlan {
  readonly task: Task;
  readonly model: Model;
  readonly instance: Instance<Numeric>;
  /** The name of the rule, or of the method that needs none. */
  readonly rule: string;
  readonly options: RunOptions;
  readonly kinds: readonly ViewKind[];
  readonly filmLength: number;
}

/** Whether to pivot in fractions. */
export function isSmall({ matrix }: Model): boolean {
  return matrix.rows + matrix.columns <= LIMITS.exactSize;
}

/** The method that was asked for, unless the rule has only the other side. */
function methodFor({ method }: SolverSettings, { startPrimal, startDual }: Rule): Method {
  if (startPrimal === undefined) return "dual";
  return isRuleless(method) || (method === "dual" && startDual === undefined) ? "primal" : method;
}

/** The options for a run of a rule, or of a method that needs none. Only the primal method has a choice of Phase I. */
export function runOptions(settings: SolverSettings, chooser: Rule | MethodName): RunOptions {
  if (typeof chooser === "string") return { method: chooser, relax: true };
  const method = methodFor(settings, chooser);
  const phase1 = method === "primal" ? settings.phase1 : undefined;
  return { rule: chooser, method, phase1, antiCycling: settings.antiCycling, relax: true };
}

function planViews({ matrix }: Model, geometric: boolean): Pick<WalkPlan, "kinds" | "filmLength"> {
  const { columns } = matrix;
  // The geometric method has up to two rows for each constraint and each variable.
  const rows = geometric ? 2 * (matrix.rows + columns) : matrix.rows;
  const widths = { tableau: columns + rows + 1, dictionary: columns + 1 };
  const kinds: ViewKind[] = geometric ? ["revised", "geometric"] : ["revised"];
  let cells = 10 * (rows + columns);
  for (const kind of ["tableau", "dictionary"] as const) {
    if ((rows + 1) * widths[kind] > LIMITS.viewCells) continue;
    kinds.push(kind);
    cells += (rows + 1) * widths[kind];
  }
  return {
    kinds,
    filmLength: Math.max(FILM.shortest, Math.min(FILM.longest, Math.floor(FILM.cells / cells))),
  };
}

export function planWalk(model: Model, task: Task, own: Rule | undefined): WalkPlan {
  const { settings } = task;
  const exact = isSmall(model);
  const automatic = rules[exact ? "dantzig" : "steepest-edge"];
  const rule =
    settings.rule === "auto"
      ? automatic
      : settings.rule === "own"
        ? (own ?? automatic)
        : rules[settings.rule];
  const options = runOptions(settings, isRuleless(settings.method) ? settings.method : rule);
  const geometric = options.method === "geometric";
  const inAutomatic = {
    iterationLimit: exact ? LIMITS.exactSteps : LIMITS.steps,
    scaling: !exact && !geometric,
  };
  return {
    task,
    model,
    instance: (exact ? exactInstance(model) : toInstance(model)) as Instance<Numeric>,
    rule: isRuleless(settings.method) ? settings.method : rule.name,
    options: { ...options, exact, ...(settings.rule === "auto" && inAutomatic) },
    ...planViews(model, geometric),
  };
}

function filmAround({ instance, kinds, rule, filmLength }: WalkPlan, iteration: number): Film {
  const from = Math.max(0, iteration - Math.floor(filmLength / 2));
  return createFilm({ instance, kinds, rule, from, length: filmLength });
}

/** Makes the reader's moves and the rule's in between, until the walk ends or has gone far enough. */
function follow(
  { model, task, options }: WalkPlan,
  more: Options<Numeric>,
  isFarEnough?: (walk: ModelWalk<Numeric>) => boolean,
): ModelWalk<Numeric> {
  const walk = openWalk(model, { ...options, ...more });
  while (walk.status === "running" && !isFarEnough?.(walk)) {
    const move = task.moves.find(({ iteration }: Move): boolean => iteration === walk.iterations);
    // Where there is no choice, the reader can only have agreed with the pivot that is due.
    const isForced = walk.chooser === "phase1" || walk.chooser === "method";
    walk.step(move && !isForced ? { entering: move.entering, leaving: move.leaving } : undefined);
  }
  return walk;
}

/** Why a pivot by hand is not allowed, if it is not. */
export function whyNot(plan: WalkPlan, wanted: Move): string | undefined {
  const isThere = ({ iterations }: ModelWalk<Numeric>): boolean => iterations === wanted.iteration;
  const walk = (observer: Observer<Numeric>): ModelWalk<Numeric> => follow(plan, { observer }, isThere);
  return createStepper(plan.instance, [], { walk }).whyNot(wanted);
}

function rayOf({ variableNames }: Model, { values, ray }: Result<Numeric>): Ray | undefined {
  if (values === undefined || ray === undefined || variableNames.length > 3) return undefined;
  return {
    from: variableNames.map((name: string): number => Number(values[name])),
    direction: variableNames.map((name: string): number => Number(ray[name])),
  };
}

/** Walks to the end, with the views around the reader's last move. */
export function runWalk(plan: WalkPlan, options: Options<Numeric>): { walk: Walk; result: Result<Numeric> } {
  const { moves } = plan.task;
  const trace = traceWalk(plan.model);
  const film = filmAround(plan, moves.at(-1)?.iteration ?? 0);
  const observer = {
    ...film.observer,
    beforeIteration(iteration: Iteration, tableau: Tableau): void {
      trace.beforeIteration(iteration, tableau);
      film.observer.beforeIteration?.(iteration, tableau);
    },
    afterPhase(phase: 1 | 2, tableau: Tableau): void {
      trace.afterPhase(phase, tableau);
      film.observer.afterPhase?.(phase, tableau);
    },
  };
  const result = follow(plan, { ...options, observer }).result();
  const { status, iterations } = result;
  const stops = trace.finish();
  const frames = film.finish(status);
  return {
    result,
    walk: {
      rule: plan.rule,
      method: plan.options.method,
      exact: isSmall(plan.model),
      status,
      iterations,
      stops,
      ray: rayOf(plan.model, result),
      kinds: plan.kinds,
      moves,
      frames,
    },
  };
}

/** Walks again, only as far as the views around an iteration. */
export function drawFrames(plan: WalkPlan, around: number): Views[] {
  const film = filmAround(plan, around);
  const { status } = follow(plan, { observer: film.observer }, film.isFull).result();
  return film.finish(status);
}
