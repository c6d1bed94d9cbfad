import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Model, write } from "pivotkit";
import type { Contestant, Timed } from "./types.js";

/** Clp reports its time in hundredths of a second and adds this much, so shorter solves look alike. */
const RESOLUTION_MILLISECONDS = 2;

/** Native Clp, if it is installed. Its time is the one that it reports, which leaves out reading. */
export function findClp(): Contestant | undefined {
  if (spawnSync("clp", ["-quit"]).error) return undefined;
  return {
    name: "clp",
    measure(model: Model, seconds: number): Timed {
      const folder = mkdtempSync(join(tmpdir(), "pivotkit-clp-"));
      const path = join(folder, "model.mps");
      // Clp passes over the sense in an MPS file.
      writeFileSync(path, write({ ...model, sense: "min" }, "mps").text);
      const flags = [
        "-seconds",
        String(seconds),
        model.sense === "max" ? "-maximize" : "-minimize",
        "-solve",
      ];
      const { stdout } = spawnSync("clp", [path, ...flags], { encoding: "utf8", maxBuffer: 1 << 26 });
      rmSync(folder, { recursive: true });
      const [, ending, objective, pivots, time] =
        /^(\w+) objective (\S+) - (\d+) iterations time ([\d.]+)/m.exec(stdout) ?? [];
      const endings: Record<string, Timed["status"]> = {
        Optimal: "optimal",
        Stopped: "stopped",
        PrimalInfeasible: "infeasible",
        DualInfeasible: "unbounded",
      };
      return {
        status: endings[ending] ?? "other",
        objective: Number(objective),
        pivots: Number(pivots),
        milliseconds: Math.max(RESOLUTION_MILLISECONDS, 1000 * Number(time)),
      };
    },
  };
}
