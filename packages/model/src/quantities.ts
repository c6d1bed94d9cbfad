import { readDecimal, toText } from "./decimal.js";
import { add, compare, divide, multiply, negate, quantityAt, toNumber } from "./quantity.js";

/** Exact operations on a `Quantity`, for code that reads or writes models. */
export const quantities: {
  readonly add: typeof add;
  readonly at: typeof quantityAt;
  readonly compare: typeof compare;
  readonly divide: typeof divide;
  readonly multiply: typeof multiply;
  readonly negate: typeof negate;
  readonly readDecimal: typeof readDecimal;
  readonly toNumber: typeof toNumber;
  readonly toText: typeof toText;
} = { add, at: quantityAt, compare, divide, multiply, negate, readDecimal, toNumber, toText };
