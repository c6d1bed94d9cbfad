import { writeFileSync } from "node:fs";
import { plotProfile } from "@pivotkit/lab";
import type { Results } from "./race.js";

/** A performance profile (Dolan and Moré, 2002), in which only right answers count. */
export function writeProfile(path: string, results: Results): void {
  const series = [...results].map(([name, runs]) => ({
    name,
    costs: runs.map(({ verdict, milliseconds }) => (verdict === "right" ? milliseconds : null)),
  }));
  writeFileSync(path, plotProfile(series, { title: "Netlib", measure: "time" }));
}
