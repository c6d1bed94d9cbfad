import type { Result } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import type { AsyncProgress } from "./async-types.js";
import type { IntegerPoint } from "./integer-options.js";
import type { Options } from "./options.js";

/** One solve, as it crosses to a worker. */
export interface Job {
  readonly model: Model | string;
  readonly options: Options<unknown>;
  readonly wantsProgress: boolean;
  readonly wantsSolutions: boolean;
}

/** An error's own fields, which structured cloning would drop together with its class. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

/** What a worker sends back. A result or a failure ends the job. */
export type Reply =
  | { readonly kind: "progress"; readonly progress: AsyncProgress }
  | { readonly kind: "solution"; readonly point: IntegerPoint<unknown> }
  | { readonly kind: "result"; readonly result: Result<unknown> }
  | { readonly kind: "failure"; readonly failure: Failure };

export interface Listener {
  onReply(reply: Reply): void;
  /** The worker did not start, or has died. */
  onCrash(error: unknown): void;
}

/** A worker of either platform. */
export interface Thread {
  run(job: Job): void;
  /** Until its next job, the thread does not keep the process alive. */
  rest(): void;
  stop(): void;
}

export interface Platform {
  cores(): number;
  spawn(listener: Listener): Thread;
}
