// What crosses between the caller's thread and a worker. All of it must survive structured cloning.
import type { Result } from "@pivotkit/core";
import type { Progress } from "@pivotkit/mip";
import type { Model } from "@pivotkit/model";
import type { IntegerPoint } from "../integer-options.js";
import type { Options } from "../options.js";
import type { AsyncProgress } from "./types.js";

/** One solve. */
export interface Job {
  readonly model: Model | string;
  readonly options: Options<unknown>;
  readonly wantsProgress: boolean;
  readonly wantsSolutions: boolean;
  readonly wantsLog: boolean;
  /** Whether the caller may stop the solve, and so must be kept told of its standing. */
  readonly wantsStanding: boolean;
  /** Becomes 1 when the caller stops the solve. Absent where the host has no shared memory. */
  readonly stopFlag?: Int32Array;
}

/** The fields of a result that are known while the solve runs. They are the answer if its worker has to be ended. */
export type Standing = Partial<
  Pick<Result<unknown>, "iterations" | "nodes" | "objective" | "values" | "bound" | "gap">
>;

/** An error's own fields, which structured cloning would drop together with its class. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

/** What a worker says of a job. A result or a failure ends the job. */
export type Reply =
  | { readonly kind: "progress"; readonly progress: AsyncProgress }
  | { readonly kind: "solution"; readonly point: IntegerPoint<unknown>; readonly progress: Progress }
  | { readonly kind: "log"; readonly line: string }
  | { readonly kind: "standing"; readonly changes: Standing }
  | { readonly kind: "result"; readonly result: Result<unknown> }
  | { readonly kind: "failure"; readonly failure: Failure };

/** A worker's first message. It shows that its script has loaded, and that it listens for jobs. */
export const READY = "pivotkit is ready";

export interface Listener {
  onReply(reply: Reply): void;
  /** The worker did not start, or has died. */
  onCrash(error: unknown): void;
}
