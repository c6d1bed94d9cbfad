import { Stopped } from "@pivotkit/core";

/** Abandons the work once its deadline, a time on the clock of `performance.now()`, has come. */
export function checkDeadline(deadline: number | undefined): void {
  if (deadline !== undefined && performance.now() >= deadline) throw new Stopped("time-limit");
}
