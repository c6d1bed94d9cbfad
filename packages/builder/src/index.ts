export { Builder, model } from "./builder.js";
export type { Within } from "./draft.js";
export {
  type Binary,
  type Condition,
  type Expression,
  type Operand,
  sum,
  type Variable,
} from "./expression.js";
export type { Constraint, ExpressionFamily, Family, PartialKey } from "./family.js";
export type { KeyOf, KeyOptions, KeySource } from "./keys.js";
export type { Entry, Plan, PlanConflict, PlanPoint, PlanRelaxation } from "./plan.js";
export type { NamedOptions, PlanOptions, Prepared } from "./prepared.js";
export type { Relation } from "./relation.js";
export type { ByKey, VariableOptions } from "./variables.js";
