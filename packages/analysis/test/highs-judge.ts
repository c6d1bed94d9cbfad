import type { Model } from "@pivotkit/model";
import { openHighs } from "@pivotkit/testing";

const highs = await openHighs();

/** The constraints of these names, within the variables' bounds, as LP text with no objective. */
function feasibilityText(model: Model, names: readonly string[]): string {
  const { start, index, value } = model.matrix;
  const terms = new Map(names.map((name) => [model.constraintNames.indexOf(name), ""]));
  const end = (bound: number) => String(bound).replace("Infinity", "inf");
  const bounds = ["zero = 0"];
  const integers: string[] = [];
  for (let j = 0; j < model.matrix.columns; j++) {
    let used = false;
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!terms.has(index[k])) continue;
      terms.set(index[k], `${terms.get(index[k])} ${value[k] < 0 ? "-" : "+"} ${Math.abs(value[k])} x${j}\n`);
      used = true;
    }
    if (used) bounds.push(`${end(model.lower[j])} <= x${j} <= ${end(model.upper[j])}`);
    if (used && model.integer[j]) integers.push(`x${j}`);
  }
  const rows = [...terms].flatMap(([i, sum]) => {
    const [lower, upper, left] = [model.rowLower[i], model.rowUpper[i], sum || "zero"];
    if (lower === upper) return [`e${i}: ${left} = ${lower}`];
    return [
      lower > -Infinity ? `l${i}: ${left} >= ${lower}` : "",
      upper < Infinity ? `u${i}: ${left} <= ${upper}` : "",
    ];
  });
  return ["min", "0 zero", "st", ...rows, "bounds", ...bounds, "general", ...integers, "end"].join("\n");
}

export function highsStatus(model: Model, names: readonly string[]): string {
  const text = feasibilityText(model, names);
  const { Status } = highs.solve(text);
  // On ill-conditioned rows HiGHS's presolve can leave it with no verdict.
  return Status === "Unknown" ? highs.solve(text, { presolve: "off" }).Status : Status;
}

/** What HiGHS finds wrong with a conflict: nothing if it is infeasible, and feasible without any one row. */
export function judge(model: Model, names: readonly string[]): string[] {
  const whole = highsStatus(model, names);
  const faults = whole === "Infeasible" ? [] : [`the conflict is ${whole}`];
  for (const name of names) {
    const rest = highsStatus(
      model,
      names.filter((other) => other !== name),
    );
    if (rest !== "Optimal") faults.push(`without ${name} it is ${rest}`);
  }
  return faults;
}
