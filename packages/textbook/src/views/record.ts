import type { Iteration, Observer, SolveEvent, Status, Tableau } from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { type Ending, statusOf } from "../ending.js";
import { inequalityFormOf } from "../geometric/observer.js";
import type { Subject } from "../subject.js";
import { countCells, endFrame, pivotFrame } from "./frames.js";
import { readState } from "./state.js";
import { afterIteration, afterPhase, BEGINNING, hear } from "./story.js";
import type { Frame, ViewKind } from "./types.js";

/** By default, frames are kept until they hold this many cells: some tens of megabytes. */
const KEPT_CELLS = 4_000_000;

export interface RecordOptions<Kind extends ViewKind = ViewKind> {
  /** The rule's name, for the line on why each pivot was chosen. */
  readonly rule?: string;
  /** Frames are drawn once this many iterations have been made. Earlier ones do not count as omitted. */
  readonly from?: number;
  /** Hears every frame as soon as it is drawn. No frames are kept then, however long the solve. */
  readonly onFrame?: (frame: Frame<Kind>) => void;
  /** How many frames to keep before the last one. The default keeps some tens of megabytes. */
  readonly maxFrames?: number;
}

/** An observer for one solve. */
export interface ViewRecorder<N = number, Kind extends ViewKind = ViewKind> extends Observer<N> {
  /**
   * Call this with the solve's result. It adds the last frame, with the verdict, and returns the frames.
   * `omitted` counts those that were left out before the last. There are none if bounds cross.
   */
  finish(result: Ending): { frames: Frame<Kind>[]; omitted: number };
}

/**
 * Draws a frame before each iteration of a solve, and at the end of each phase. The solve must be of the model
 * as written, without presolve. A tableau or dictionary of over 20,000 cells is refused at once.
 */
export function recordViews<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  options: RecordOptions<Kind> = {},
): ViewRecorder<N, Kind> {
  return recordFrames(instance, kinds, options);
}

/** `recordViews` for any named problem, such as a node's relaxation. */
export function recordFrames<N, Kind extends ViewKind>(
  instance: Subject<N>,
  kinds: readonly Kind[],
  { rule, from = 0, onFrame, maxFrames }: RecordOptions<Kind>,
): ViewRecorder<N, Kind> {
  countCells(instance, kinds);
  const frames: Frame<Kind>[] = [];
  const emit = onFrame ?? ((frame: Frame<Kind>): void => void frames.push(frame));
  let omitted = 0;
  let iterations = 0;
  let inPhase1 = false;
  let story = BEGINNING;
  let end: ((status?: Status) => Frame<Kind>) | undefined;

  const offer = (tableau: Tableau<N>, draw: () => Frame<Kind>): void => {
    if (iterations < from) return;
    const room = maxFrames ?? KEPT_CELLS / countCells(inequalityFormOf(tableau) ?? instance, kinds);
    if (onFrame !== undefined || frames.length < room) emit(draw());
    else omitted++;
  };
  // The end of Phase I gets a frame of its own only when something happened in it, and something follows.
  const enterPhase = (phase: 1 | 2, tableau: Tableau<N>): void => {
    if (phase === 2 && inPhase1 && end !== undefined) offer(tableau, end);
    if (phase === 2) inPhase1 = false;
    end = undefined;
  };
  return {
    beforeIteration(iteration: Iteration, tableau: Tableau<N>): void {
      enterPhase(iteration.phase, tableau);
      inPhase1 = iteration.phase === 1;
      offer(tableau, (): Frame<Kind> => {
        const state = readState(instance, tableau, iteration.phase, iterations);
        return pivotFrame(state, kinds, iteration, rule, story);
      });
      story = afterIteration(story, iteration);
      iterations++;
    },
    afterPhase(phase: 1 | 2, tableau: Tableau<N>): void {
      enterPhase(phase, tableau);
      end = endFrame(readState(instance, tableau, phase, iterations), kinds, story);
      story = afterPhase(story, phase);
    },
    onEvent(event: SolveEvent<N>): void {
      story = hear(story, event);
    },
    finish(result: Ending): { frames: Frame<Kind>[]; omitted: number } {
      if (end !== undefined) emit(end(statusOf(result)));
      end = undefined;
      return { frames, omitted };
    },
  };
}
