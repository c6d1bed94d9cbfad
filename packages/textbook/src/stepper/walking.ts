// A stepper on a walk. Each stop looks one iteration ahead, to show the rule's pivot, and keeps a snapshot of either
// side of it. So the rule's move costs one iteration, a move by hand two, and taking one back none.
import {
  type Iteration,
  type Observer,
  PluginError,
  type Snapshot,
  type SolveEvent,
  type Status,
  type Tableau,
} from "@pivotkit/core";
import { InputError, type Instance } from "@pivotkit/model";
import { type Ending, statusOf } from "../ending.js";
import { endFrame, frozen, pivotFrame } from "../views/frames.js";
import { readState, type State } from "../views/state.js";
import { afterIteration, afterPhase, BEGINNING, hear, type Story } from "../views/story.js";
import type { Frame, ViewKind } from "../views/types.js";
import type { Choice } from "./choices.js";
import { isByHand, type Stop, whyForced } from "./stop.js";

/** What the stepper uses of a walk from `openWalk`. */
export interface SteppedWalk {
  readonly status: "running" | Ending["status"];
  step(move?: Choice): unknown;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
}

export interface WalkSetup<N = number> {
  /** The rule's name, for the line on why each pivot was chosen. */
  readonly rule?: string;
  /** Opens a walk of the model as written, with this observer. The stepper begins wherever it stands then. */
  walk(observer: Observer<N>): SteppedWalk;
}

/** What the observer has heard up to some point of the walk. */
interface Heard<N, Kind extends ViewKind> {
  readonly story: Story;
  readonly iterations: number;
  /** The latest iteration, with the basis before it. */
  readonly made?: { readonly iteration: Iteration; readonly state: State<N>; readonly frame: Frame<Kind> };
  readonly end?: (status: Status) => Frame<Kind>;
}

interface Mark<N, Kind extends ViewKind> extends Heard<N, Kind> {
  readonly snapshot: Snapshot;
  readonly status: SteppedWalk["status"];
}

export function firstStopOfWalk<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  setup: WalkSetup<N>,
): Stop<N, Kind> {
  let heard: Heard<N, Kind> = { story: BEGINNING, iterations: 0 };
  /** The move in progress. There is none while the caller still has the walk, and then no pivot is drawn. */
  let move: Choice | undefined;

  function draw(iteration: Iteration, tableau: Tableau<N>): Heard<N, Kind>["made"] {
    const state = frozen(readState(instance, tableau, iteration.phase, heard.iterations));
    return {
      iteration: { ...iteration },
      state,
      frame: pivotFrame(state, kinds, iteration, setup.rule, heard.story),
    };
  }

  const walk = setup.walk({
    beforeIteration(iteration: Iteration, tableau: Tableau<N>): void {
      const made = move && draw(iteration, tableau);
      heard = { made, story: afterIteration(heard.story, iteration), iterations: heard.iterations + 1 };
    },
    afterPhase(phase: 1 | 2, tableau: Tableau<N>): void {
      const state = readState(instance, tableau, phase, heard.iterations);
      const end = endFrame(state, kinds, heard.story, move?.entering ?? move?.leaving);
      heard = { ...heard, end, story: afterPhase(heard.story, phase) };
    },
    onEvent(event: SolveEvent<N>): void {
      heard = { ...heard, story: hear(heard.story, event) };
    },
  });
  const mark = (): Mark<N, Kind> => ({ ...heard, snapshot: walk.snapshot(), status: walk.status });
  let standing = mark();

  function stepFrom(from: Mark<N, Kind>, choice: Choice): Mark<N, Kind> {
    if (standing !== from) walk.restore(from.snapshot);
    standing = from;
    heard = { story: from.story, iterations: from.iterations };
    move = choice;
    walk.step(isByHand(choice) ? choice : undefined);
    standing = mark();
    return standing;
  }

  function stepByHand(from: Mark<N, Kind>, choice: Choice): Stop<N, Kind> | string {
    let reached: Mark<N, Kind>;
    try {
      reached = stepFrom(from, choice);
    } catch (error) {
      if (error instanceof InputError && !(error instanceof PluginError)) return error.message;
      throw error;
    }
    const isUnusable = reached.made === undefined && reached.status === "running";
    return isUnusable ? "That pivot is too inaccurate to be made in doubles." : stopAt(reached);
  }

  function stopAt(here: Mark<N, Kind>): Stop<N, Kind> {
    const last = here.made;
    const ahead = here.status === "running" ? stepFrom(here, {}) : { ...here, made: undefined };
    if (ahead.made === undefined) {
      if (ahead.status === "running") return { ...stopAt(ahead), last };
      const status = statusOf({ status: ahead.status });
      return { last, status, frame: ahead.end?.(status) };
    }
    const { iteration, state, frame } = ahead.made;
    const follow = (choice: Choice): Stop<N, Kind> | string =>
      isByHand(choice) ? stepByHand(here, choice) : stopAt(ahead);
    return { last, frame, next: { iteration, state, forced: whyForced(iteration), follow } };
  }

  return stopAt(standing);
}
