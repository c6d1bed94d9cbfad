// Changes to one row that keep its integer points and cut off fractional ones.
import { largestSize } from "@pivotkit/core";
import { type Domain, PROPAGATION_TOLERANCE } from "../domain.js";
import { commonDivisor, scaleOf } from "../numbers.js";
import { isIntegerRow, mapTerms } from "../rows.js";
import { rangeOf, sideOf } from "../sides.js";
import type { Row } from "../types.js";

/** A coefficient is changed only if it moves by this share of its size. */
const LEAST_CHANGE = 1e-4;
/** Fractional coefficients are scaled to whole ones only while those stay below this. */
const LARGEST_WHOLE_COEFFICIENT = 1e4;

/** Scales up a row of small coefficients, so that absolute tolerances mean something, and gives it an upper bound. */
export function normalise(row: Row): Row {
  const divisor = Math.min(1, scaleOf(row.value)) * (row.upper < Infinity ? 1 : -1);
  const scaled = mapTerms(row, (coefficient: number): number => coefficient / divisor);
  scaled.lower = (divisor > 0 ? row.lower : row.upper) / divisor;
  scaled.upper = (divisor > 0 ? row.upper : row.lower) / divisor;
  return scaled;
}

/** The largest value of sign·row within the bounds by side. */
export function largestActivity({ index, value }: Row, sign: number, bound: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++)
    sum -= Math.abs(value[k]) * bound[sideOf(index[k], sign * value[k]) ^ 1];
  return sum;
}

function withoutFixed(row: Row, { bound }: Domain): Row {
  let fixed = 0;
  const free = mapTerms(row, (coefficient: number, j: number): number => {
    if (rangeOf(2 * j, bound) > 0) return coefficient;
    fixed += coefficient * bound[2 * j];
    return 0;
  });
  free.lower -= fixed;
  free.upper -= fixed;
  return free;
}

/**
 * Divides a row of integer columns by its coefficients' common divisor, and rounds its bounds inwards, so that
 * they cross if no whole activity fits.
 */
function divideEvenly(row: Row, { integer }: Domain): Row {
  const divisor = isIntegerRow(row, integer) ? commonDivisor(row.value) : 0;
  if (divisor === 0 || (divisor < 1 && largestSize(row.value) > LARGEST_WHOLE_COEFFICIENT * divisor))
    return row;
  const whole = mapTerms(row, (coefficient: number): number => Math.round(coefficient / divisor));
  const roundDown = (limit: number): number =>
    Math.floor(limit + Math.min(0.5, PROPAGATION_TOLERANCE / Math.min(1, divisor) + 1e-14 * Math.abs(limit)));
  whole.lower = -roundDown(-row.lower / divisor);
  whole.upper = roundDown(row.upper / divisor);
  return whole;
}

/** In a row with only an upper bound, no integer column needs more weight than the row can be exceeded by. */
function tightenCoefficients(row: Row, { integer, bound }: Domain): Row {
  const excess = largestActivity(row, 1, bound) - row.upper;
  if (row.lower > -Infinity || !(excess > PROPAGATION_TOLERANCE)) return row;
  let { upper } = row;
  const tightened = mapTerms(row, (coefficient: number, j: number): number => {
    const weight = Math.abs(coefficient);
    if (!integer[j] || excess >= weight * (1 - LEAST_CHANGE)) return coefficient;
    upper += (weight - excess) * bound[sideOf(j, coefficient) ^ 1];
    return Math.sign(coefficient) * excess;
  });
  tightened.upper = upper;
  return tightened;
}

export function strengthen(row: Row, domain: Domain): Row {
  return tightenCoefficients(divideEvenly(withoutFixed(row, domain), domain), domain);
}
