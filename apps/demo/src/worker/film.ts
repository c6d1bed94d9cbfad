// Draws the views of a few iterations in a row. All of a long walk's would not fit in memory.
import type { Instance } from "@pivotkit/model";
import { type Frame, recordViews, type View, type ViewKind } from "@pivotkit/textbook";
import type { Move, Status, Views } from "./protocol.js";
import type { Iteration, Numeric, Tableau, Watcher } from "./trace.js";

export interface FilmOptions {
  readonly instance: Instance<Numeric>;
  readonly kinds: readonly ViewKind[];
  readonly rule: string;
  readonly moves: readonly Move[];
  /** The first iteration to draw, and how many. */
  readonly from: number;
  readonly length: number;
}

export interface Film extends Omit<Watcher, "afterIteration"> {
  isFull(): boolean;
  finish(status: Status): Views[];
}

function renumber(frame: Frame, skipped: number): Views {
  const views = Object.values(frame).map((view: View): [ViewKind, View] => [
    view.kind,
    { ...view, iteration: view.iteration + skipped },
  ]);
  return Object.fromEntries(views) as Views;
}

export function createFilm({ instance, kinds, rule, moves, from, length }: FilmOptions): Film {
  const frames: Views[] = [];
  const recorder = recordViews(instance, kinds, {
    rule,
    onFrame: (frame: Frame): unknown => frames.push(renumber(frame, from)),
  });
  let made = 0;
  const isFull = (): boolean => made > from + length;
  // The rule's reason would be wrong for a pivot that the reader chose.
  const redrawWithoutRule = (iteration: Iteration, tableau: Tableau): void => {
    const onFrame = (frame: Frame): unknown => frames.splice(-1, 1, renumber(frame, made));
    recordViews(instance, kinds, { onFrame }).beforeIteration?.(iteration, tableau);
  };
  return {
    isFull,
    beforeIteration(iteration: Iteration, tableau: Tableau): void {
      if (made >= from && !isFull()) {
        recorder.beforeIteration?.(iteration, tableau);
        if (moves.some((move: Move): boolean => move.iteration === made))
          redrawWithoutRule(iteration, tableau);
      }
      made++;
    },
    afterPhase(phase: 1 | 2, tableau: Tableau): void {
      if (made >= from && !isFull()) recorder.afterPhase?.(phase, tableau);
    },
    finish(status: Status): Views[] {
      if (!isFull()) recorder.finish({ status });
      return frames;
    },
  };
}
