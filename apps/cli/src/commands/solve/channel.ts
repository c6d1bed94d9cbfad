// `solve` is synchronous, so it runs in a worker while the main thread listens for Ctrl-C and draws progress.
// A busy worker hears no messages, so whatever it must notice is in shared memory.
import type { Failure } from "../../failure.js";
import type { SolveFlags } from "./flags.js";

/** Places in `Shared.signals`. */
export const CANCELLED = 0;
/** Pieces of output that the main thread has yet to write. */
export const UNWRITTEN = 1;
/** Set when the progress line has been drawn, since an LP's objective is too dear to work out unseen. */
export const WANTS_OBJECTIVE = 2;

/** Places in `Shared.progress`. NaN is "not known". */
export const ITERATIONS = 0;
export const PHASE = 1;
export const OBJECTIVE = 2;
export const NODES = 3;
export const BOUND = 4;
export const GAP = 5;

export interface Shared {
  readonly signals: Int32Array;
  readonly progress: Float64Array;
}

export function createShared(): Shared {
  const progress = new Float64Array(new SharedArrayBuffer(8 * (GAP + 1))).fill(Number.NaN);
  progress[ITERATIONS] = 0;
  return { signals: new Int32Array(new SharedArrayBuffer(4 * (WANTS_OBJECTIVE + 1))), progress };
}

/** What the worker starts with. */
export interface Job extends Shared {
  readonly file: string;
  readonly flags: SolveFlags;
}

/** The one message to the worker: what the main thread read while it started. */
export interface Input {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly basis?: unknown;
  readonly hint?: unknown;
}

export type WorkerMessage =
  | { readonly kind: "stdout" | "stderr"; readonly text: string }
  | { readonly kind: "solving" }
  | { readonly kind: "solved"; readonly exitCode: number }
  | { readonly kind: "done" }
  | ({ readonly kind: "failed" } & Failure);
