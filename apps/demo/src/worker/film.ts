// Draws the views of a few iterations in a row. All of a long walk's would not fit in memory.
import type { Instance } from "@pivotkit/model";
import { type Frame, recordViews, type ViewKind } from "@pivotkit/textbook";
import type { Observer } from "pivotkit";
import type { Status, Views } from "./protocol.js";
import type { Iteration, Numeric, Tableau } from "./trace.js";

export interface FilmOptions {
  readonly instance: Instance<Numeric>;
  readonly kinds: readonly ViewKind[];
  readonly rule: string;
  /** The first iteration to draw, and how many. */
  readonly from: number;
  readonly length: number;
}

export interface Film {
  readonly observer: Observer<Numeric>;
  isFull(): boolean;
  finish(status: Status): Views[];
}

export function createFilm({ instance, kinds, rule, from, length }: FilmOptions): Film {
  const frames: Views[] = [];
  const recorder = recordViews(instance, kinds, {
    rule,
    from,
    onFrame: (frame: Frame): unknown => frames.push(frame),
  });
  let made = 0;
  const isFull = (): boolean => made > from + length;
  return {
    isFull,
    observer: {
      onEvent: recorder.onEvent,
      beforeIteration(iteration: Iteration, tableau: Tableau): void {
        if (!isFull()) recorder.beforeIteration?.(iteration, tableau);
        made++;
      },
      afterPhase(phase: 1 | 2, tableau: Tableau): void {
        if (!isFull()) recorder.afterPhase?.(phase, tableau);
      },
    },
    finish(status: Status): Views[] {
      if (!isFull()) recorder.finish({ status });
      return frames;
    },
  };
}
