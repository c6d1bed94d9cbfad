import { InputError } from "@pivotkit/model";

/** A format that is read and written. "lp" is CPLEX's. */
export type Format = "mps" | "lp" | "json";

/** A format that is read. */
export type InputFormat = Format | "lp_solve";

export function checkInputFormat(format: InputFormat): void {
  if (format === "mps" || format === "lp" || format === "lp_solve" || format === "json") return;
  throw new InputError(`The format must be "mps", "lp", "lp_solve" or "json", not "${String(format)}".`);
}

export function checkOutputFormat(format: InputFormat): void {
  if (format === "mps" || format === "lp" || format === "json") return;
  const hint = format === "lp_solve" ? ' To give a model to lp_solve, write "mps".' : "";
  throw new InputError(`The format must be "mps", "lp" or "json", not "${String(format)}".${hint}`);
}
