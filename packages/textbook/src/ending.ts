import type { Result, Status } from "@pivotkit/core";

/** Any result of `solve`. Only its status is read. */
export interface Ending {
  readonly status: Result["status"];
}

/** Pivots belong to continuous models, for which a limit on nodes is one on iterations. */
export function statusOf({ status }: Ending): Status {
  return status === "node-limit" ? "iteration-limit" : status;
}
