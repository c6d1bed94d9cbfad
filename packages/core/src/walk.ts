// A walk is a solve that its caller makes one iteration at a time. It returns to a snapshot at once if every plug-in
// can save its state. Otherwise, and after a step that threw, it opens a new solver and repeats its steps unobserved.
import { InputError } from "@pivotkit/model";
import type { Solution, Status } from "./solution.js";
import type { RunOptions, Solver } from "./solver-types.js";
import type { Iteration, Observer, SolveEvent, Tableau } from "./tableau.js";
import type { Move, Snapshot, Standpoint, SteppedRun, Walk } from "./walk-types.js";

/** One step, with all those before it. */
interface Trail {
  readonly before: Trail | undefined;
  readonly move: Move | undefined;
  /** The rule's random numbers just before the step, since the caller may have drawn some from the view. */
  readonly randomState: number;
  readonly wasCancelled: boolean;
}

/** A solver, the run that it is in, and how it got there. */
interface Place<N> {
  readonly solver: Solver<N>;
  readonly run: SteppedRun<N>;
  readonly trail: Trail | undefined;
  /** Once the walk has ended. */
  readonly solution: Solution<N> | undefined;
}

interface Saved<N> {
  readonly place: Place<N>;
  readonly randomState: number;
  readonly restoreRun: (() => void) | undefined;
}

class SolverWalk<N> implements Walk<N> {
  private readonly options: RunOptions<N>;
  private readonly snapshots: WeakMap<Snapshot, Saved<N>> = new WeakMap();
  private place: Place<N>;
  /** While steps are repeated, the one in hand, which stands in for the observer. */
  private repeating: Pick<Trail, "wasCancelled"> | undefined = undefined;
  private wasCancelled: boolean = false;
  private isStepping: boolean = false;

  constructor(
    private readonly open: () => Solver<N>,
    private readonly asked: RunOptions<N>,
  ) {
    const observer = asked.observer && this.relay(asked.observer);
    this.options = { ...asked, deadline: undefined, observer };
    this.place = this.settled(this.begin());
  }

  get status(): "running" | Status {
    return this.place.solution?.status ?? "running";
  }

  get iterations(): number {
    return this.place.solution?.iterations ?? this.place.solver.iterations;
  }

  get phase(): Walk<N>["phase"] {
    return this.standpoint().phase;
  }

  get method(): Walk<N>["method"] {
    return this.standpoint().method;
  }

  get chooser(): Walk<N>["chooser"] {
    return this.standpoint().chooser;
  }

  get view(): Walk<N>["view"] {
    return this.standpoint().view;
  }

  get tableau(): Tableau<N> {
    return this.standpoint().tableau;
  }

  step(move?: Move): Iteration | undefined {
    this.refuseIfStepping();
    const { place } = this;
    if (place.solution) return undefined;
    const randomState = place.run.random.state;
    this.isStepping = true;
    this.wasCancelled = false;
    try {
      const iteration = this.isOutOfTime() ? undefined : place.run.step(move);
      const trail = {
        before: place.trail,
        move: move && { ...move },
        randomState,
        wasCancelled: this.wasCancelled,
      };
      this.place = this.settled({ ...place, trail });
      return iteration;
    } catch (error) {
      if (place.run.isOver()) this.repeat({ place, randomState, restoreRun: undefined });
      throw error;
    } finally {
      this.isStepping = false;
    }
  }

  snapshot(): Snapshot {
    this.refuseIfStepping();
    const { place } = this;
    const snapshot = { iterations: this.iterations };
    const restoreRun = place.solution ? undefined : place.run.save();
    this.snapshots.set(snapshot, { place, randomState: place.run.random.state, restoreRun });
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    this.refuseIfStepping();
    const saved = this.snapshots.get(snapshot);
    if (saved === undefined) throw new InputError("restore takes a snapshot that this same walk made.");
    if (saved.restoreRun === undefined) this.repeat(saved);
    else {
      saved.restoreRun();
      this.place = saved.place;
    }
  }

  solution(): Solution<N> {
    return this.place.solution ?? this.place.run.solutionSoFar();
  }

  private standpoint(): Standpoint<N> {
    return this.place.run.standpoint();
  }

  private refuseIfStepping(): void {
    if (this.isStepping)
      throw new InputError("A walk cannot be stepped, saved or restored from within its own step.");
  }

  private isOutOfTime(): boolean {
    return performance.now() >= (this.asked.deadline ?? Infinity);
  }

  private begin(): Place<N> {
    const solver = this.open();
    if (!solver.begin) throw new InputError("This solver cannot be stepped: it has no begin.");
    return { solver, run: solver.begin(this.options), trail: undefined, solution: undefined };
  }

  /** Once the run is over, `solve` completes it: it checks the proof, and pivots on if that fails. */
  private settled(place: Place<N>): Place<N> {
    if (!place.run.isOver() && !this.isOutOfTime()) return place;
    return { ...place, solution: place.solver.solve({ ...this.options, deadline: this.asked.deadline }) };
  }

  private repeat({ place, randomState }: Saved<N>): void {
    const steps: Trail[] = [];
    for (let step = place.trail; step; step = step.before) steps.push(step);
    try {
      this.repeating = { wasCancelled: false };
      const { solver, run } = this.begin();
      for (const step of steps.reverse()) {
        this.repeating = step;
        run.random.state = step.randomState;
        run.step(step.move);
      }
      if (place.solution) this.settled({ solver, run, trail: place.trail, solution: undefined });
      run.random.state = randomState;
      this.place = { ...place, solver, run };
    } finally {
      this.repeating = undefined;
    }
  }

  /** The observer, which hears nothing while steps are repeated. */
  private relay(observer: Observer<N>): Observer<N> {
    return {
      beforeIteration: (iteration: Iteration, tableau: Tableau<N>): void => {
        if (!this.repeating) observer.beforeIteration?.(iteration, tableau);
      },
      afterIteration: (iteration: Iteration, tableau: Tableau<N>): boolean => {
        if (this.repeating) return !this.repeating.wasCancelled;
        this.wasCancelled = observer.afterIteration?.(iteration, tableau) === false;
        return !this.wasCancelled;
      },
      afterPhase: (phase: 1 | 2, tableau: Tableau<N>): void => {
        if (!this.repeating) observer.afterPhase?.(phase, tableau);
      },
      onEvent: (event: SolveEvent<N>): void => {
        if (!this.repeating) observer.onEvent?.(event);
      },
    };
  }
}

/**
 * Begins a solve that goes on one iteration at a time. `open` gives a new solver at the basis to start from, the same
 * each time that it is called.
 */
export function openWalk<N>(open: () => Solver<N>, options: RunOptions<N> = {}): Walk<N> {
  return new SolverWalk(open, options);
}
