import { exactInstance } from "@pivotkit/exact";
import { type Instance, type Model, toInstance } from "@pivotkit/model";
import type { Value } from "./report/numbers.js";

/** The model in doubles, or with --exact in fractions. */
export function instanceOf(model: Model, exact: boolean | undefined): Instance<Value> {
  return (exact ? exactInstance(model) : toInstance(model)) as Instance<Value>;
}
