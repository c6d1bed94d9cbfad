// `ReformatLP` from a model to lp_solve text.
import { InputError } from "@pivotkit/model";
import {
  boundedConstraints,
  coefficient,
  readBounds,
  readModel,
  readObjectives,
  readPriority,
} from "./read-model.js";
import type { Model } from "./types.js";

/** What lp_solve's manual allows in a name. */
const LEGAL_NAME = /^[A-Za-z_][\w[\]{}/.&#$%~'@^]*$/;

/** Names that the format allows, each still different from the others. */
function writtenNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name) => {
    if (LEGAL_NAME.test(name) && !name.includes("//")) return name;
    let written = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    while (taken.has(written)) written += "_";
    taken.add(written);
    return written;
  });
}

export function writeText(model: Model): string {
  const program = readModel(model);
  const [{ sense, costs }, another] = readObjectives(model, program).values();
  if (another) throw new InputError('lp_solve text cannot hold several objectives in "optimize".');
  const names = writtenNames(program.names);
  const sum = (values: readonly number[]): string =>
    names.map((name, j) => (values[j] ? ` ${values[j] > 0 ? "+" : ""}${values[j]} ${name}` : "")).join("");
  const lines = [`${sense}:${sum(costs)};`, ""];
  for (const [attribute, constraint, place] of boundedConstraints(model)) {
    if (readPriority(constraint, place) !== 0)
      throw new InputError(`lp_solve text cannot hold the "weight" or "priority" of ${place}.`);
    const { lower, upper } = readBounds(constraint, place);
    const terms =
      sum(program.names.map((name) => coefficient(model, name, attribute))) || ` 0 ${names[0] ?? "x"}`;
    if (lower === upper) lines.push(`${terms} = ${lower};`);
    if (lower !== upper && lower > -Infinity) lines.push(`${terms} >= ${lower};`);
    if (lower !== upper && upper < Infinity) lines.push(`${terms} <= ${upper};`);
  }
  for (const [j, name] of names.entries()) {
    const { lower, upper, integer } = program.columns[j];
    if (integer) lines.push(`${upper === 1 ? "bin" : "int"} ${name};`);
    if (lower < 0) lines.push(`unrestricted ${name};`);
  }
  return `${lines.join("\n")}\n`;
}
