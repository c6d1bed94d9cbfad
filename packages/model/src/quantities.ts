import { readDecimal, toText } from "./decimal.js";
import { add, compare, divide, multiply, negate, quantityAt, toNumber } from "./quantity.js";

/** Exact operations on a `Quantity`, for code that reads or writes models. */
export const quantities = {
  add,
  at: quantityAt,
  compare,
  divide,
  multiply,
  negate,
  readDecimal,
  toNumber,
  toText,
} as const;
