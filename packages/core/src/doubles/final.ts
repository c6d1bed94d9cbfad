// What a solution reports. Errors within the tolerances are cleared where that is exact, so that a variable at a
// bound shows that bound, and a dual never has the wrong sign. The proof check then judges these very numbers.
import { doubles } from "@pivotkit/model";
import type { Point } from "./point.js";

/** A basic value this close to a bound, relative to the bound's size, is at it. */
const AT_BOUND = 1e-14;

export function finalValues({ form, basis, resting, basicValue }: Point): Float64Array {
  const values = doubles(form.matrix.firstLogical);
  for (let j = 0; j < values.length; j++) {
    const value = basis.position[j] >= 0 ? basicValue[basis.position[j]] : resting[j];
    const near = AT_BOUND * Math.max(1, Math.abs(value));
    if (Math.abs(value - form.lower[j]) <= near) values[j] = form.lower[j] + 0;
    else values[j] = (Math.abs(value - form.upper[j]) <= near ? form.upper[j] : value) + 0;
  }
  return values;
}

export function finalDuals({ form, reducedCosts }: Point): Float64Array {
  const { rows, firstLogical } = form.matrix;
  const duals = doubles(rows);
  for (let i = 0; i < rows; i++) {
    const dual = reducedCosts[firstLogical + i];
    const bound = (dual > 0 ? form.lower : form.upper)[firstLogical + i];
    if (dual !== 0 && Number.isFinite(bound)) duals[i] = dual;
  }
  return duals;
}
