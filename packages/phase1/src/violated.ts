import type { Phase1Context } from "@pivotkit/core";

/** A basic variable that is out of bounds. */
export interface Violated {
  readonly variable: number;
  readonly position: number;
  readonly below: boolean;
}

export function violatedVariables<N>(context: Phase1Context<N>): Violated[] {
  const violated: Violated[] = [];
  for (let position = 0; position < context.rowCount; position++) {
    const variable = context.basicVariable(position);
    const violation = context.violation(variable);
    if (violation !== 0) violated.push({ variable, position, below: violation < 0 });
  }
  return violated;
}
