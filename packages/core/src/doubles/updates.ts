// The loops that carry the values and the reduced costs from one basis to the next.
import type { SparseVector } from "@pivotkit/linalg";
import { otherBound } from "../state/heading.js";
import type { With } from "../state/parts.js";
import { CANCELLED } from "../tolerances.js";
import { place } from "./point.js";

/** From this share of nonzeros on, going through all of a vector is faster than going through its list. */
const DENSE_VECTOR = 0.5;

function subtractDense(target: Float64Array, factor: number, value: Float64Array): void {
  const { length } = value;
  let i = 0;
  // V8 checks each array once per pass through a loop's body, so four entries a pass are much faster.
  for (; i < length - 3; i += 4) {
    target[i] -= factor * value[i];
    target[i + 1] -= factor * value[i + 1];
    target[i + 2] -= factor * value[i + 2];
    target[i + 3] -= factor * value[i + 3];
  }
  for (; i < length; i++) target[i] -= factor * value[i];
}

export function subtractMultiple(
  target: Float64Array,
  factor: number,
  { count, index, value }: SparseVector,
): void {
  if (factor === 0) return;
  if (count > DENSE_VECTOR * value.length) {
    subtractDense(target, factor, value);
    return;
  }
  for (let k = 0; k < count; k++) {
    const i = index[k];
    target[i] -= factor * value[i];
  }
}

/** One FTRAN of the columns' weighted sum serves all the flips. */
export function flipBounds(
  parts: With<number, "form" | "heading" | "shifted" | "point" | "inverse">,
  variables: readonly number[],
): SparseVector {
  const { heading, point, inverse } = parts;
  const { start, index, value } = parts.form.matrix;
  const sum = inverse.scratch();
  for (const j of variables) {
    const before = point.nonbasicValue[j];
    heading.status[j] = otherBound(heading, j);
    place(parts, j);
    const change = point.nonbasicValue[j] - before;
    point.objective += change * point.reducedCosts[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      if (sum.value[i] === 0) sum.index[sum.count++] = i;
      sum.value[i] = sum.value[i] + change * value[k] || CANCELLED;
    }
  }
  inverse.factorization.solve(sum, "flips");
  subtractMultiple(point.basicValue, 1, sum);
  return sum;
}
