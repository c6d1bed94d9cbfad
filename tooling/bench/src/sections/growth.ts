import type { Model } from "pivotkit";
import { denseRow, infeasibleChain } from "../generated.js";
import { announce, type Figure, printTable, ratio, rounded } from "../report.js";
import type { Context } from "./context.js";

const SMALLER = 10_000;
const FACTOR = 10;
const SECONDS = 15;

interface Shape {
  readonly name: string;
  readonly status: string;
  make(variables: number): Model;
}

const SHAPES: readonly Shape[] = [
  { name: "One dense row", status: "optimal", make: denseRow },
  { name: "The infeasible chain", status: "infeasible", make: infeasibleChain },
];

/** How the time grows on shapes that take quadratic time if a pivot looks at more than it changes. */
export async function growth({ contestants: [pivotkit] }: Context): Promise<Figure[]> {
  const sizes = [SMALLER, FACTOR * SMALLER];
  const rows = [["Variables", ...sizes.map(String)]];
  const figures: Figure[] = [];
  for (const { name, status, make } of SHAPES) {
    announce(`Growth: ${name}`);
    const times: number[] = [];
    for (const size of sizes) {
      const timed = await pivotkit.measure(make(size), SECONDS);
      if (timed.status !== status) throw new Error(`${name} of ${size} variables ended ${timed.status}`);
      times.push(timed.milliseconds);
    }
    rows.push([name, ...times.map(rounded)]);
    figures.push({
      work: `${name}, at ${FACTOR}× the size`,
      value: `${ratio(times[1] / times[0])} the time`,
    });
  }
  printTable("Growth: milliseconds", rows);
  return figures;
}
