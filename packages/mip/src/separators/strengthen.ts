// Changes to a cut Σ a·x ≤ upper that keep its integer points and cut off more fractional ones. `bound` is by side.
import { largestSize } from "@pivotkit/core";
import { addUp, commonDivisor, DIVISOR_ERROR, divideUp, Sum } from "@pivotkit/numerics";
import { sideOf } from "../domain/sides.js";
import { isIntegerRow, mapTerms } from "../rows.js";
import { PROPAGATION_LENIENCE } from "../tolerances.js";
import type { Row } from "../types.js";

/** A coefficient is changed only if it moves by this share of its size. */
const LEAST_CHANGE = 1e-4;
/** Fractional coefficients are scaled to whole ones only while those stay below this. */
const LARGEST_WHOLE_COEFFICIENT = 1e4;

/** Divides a row of integer columns by its coefficients' common divisor, and rounds its bound down. */
function divideEvenly(row: Row, integer: Uint8Array, bound: Float64Array): Row {
  const divisor = isIntegerRow(row, integer) ? commonDivisor(row.value) : 0;
  if (divisor === 0 || largestSize(row.value) > LARGEST_WHOLE_COEFFICIENT * divisor) return row;
  let error = 0;
  const whole = mapTerms(row, (coefficient: number, j: number): number => {
    const multiple = Math.round(coefficient / divisor);
    const isExact = multiple * divisor === coefficient && Number.isInteger(1024 * divisor);
    if (!isExact) error += DIVISOR_ERROR * Math.abs(coefficient) * Math.max(-bound[2 * j], -bound[2 * j + 1]);
    return multiple;
  });
  whole.upper = Math.floor(divideUp(addUp(row.upper, 2 * error), divisor) + PROPAGATION_LENIENCE);
  return whole.upper < Infinity ? whole : row;
}

/** No integer column needs more weight than the row can be exceeded by. */
function tightenCoefficients(row: Row, integer: Uint8Array, bound: Float64Array): Row {
  const sum = new Sum().add(-row.upper);
  row.index.forEach((j: number, k: number): void => {
    sum.addProduct(-Math.abs(row.value[k]), bound[sideOf(j, row.value[k]) ^ 1]);
  });
  const excess = sum.upper;
  if (!(excess > PROPAGATION_LENIENCE && excess < Infinity)) return row;
  sum.clear().add(row.upper);
  const tightened = mapTerms(row, (coefficient: number, j: number): number => {
    const weight = Math.abs(coefficient);
    if (!integer[j] || excess >= weight * (1 - LEAST_CHANGE)) return coefficient;
    const most = -bound[sideOf(j, coefficient) ^ 1];
    sum.addProduct(-weight, most).addProduct(excess, most);
    return Math.sign(coefficient) * excess;
  });
  tightened.upper = sum.upper;
  return tightened;
}

export function strengthen(row: Row, integer: Uint8Array, bound: Float64Array): Row {
  return tightenCoefficients(divideEvenly(row, integer, bound), integer, bound);
}
