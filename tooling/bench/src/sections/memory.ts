import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { write } from "pivotkit";
import { transport } from "../generated.js";
import { announce, type Figure, printTable, rounded } from "../report.js";

/** Reading time and peak memory as a transport model grows to 500,000 variables. */
export function memory(): Figure[] {
  const script = fileURLToPath(new URL("read-and-solve.js", import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-bench-"));
  const rows: string[][] = [
    ["Format", "Variables", "Reading, ms", "Peak after reading, MB", "Solving, ms", "Peak, MB"],
  ];
  let peak = 0;
  try {
    for (const model of [25, 50, 100].map(transport)) {
      for (const format of ["lp", "mps", "json"] as const) {
        announce(`Memory: ${model.matrix.columns} variables as ${format}`);
        const file = join(folder, `transport.${format}`);
        writeFileSync(file, write(model, format).text);
        const run = JSON.parse(execFileSync(process.execPath, [script, file], { encoding: "utf8" }));
        if (run.status !== "optimal") throw new Error(`The transport model ended ${run.status}`);
        rows.push([
          format,
          String(model.matrix.columns),
          ...[run.reading, run.megabytesToRead, run.solving, run.megabytes].map(rounded),
        ]);
        peak = Math.max(peak, run.megabytes);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable("A large transport model", rows);
  return [
    {
      work: "Transport with 500,000 variables, read and solved",
      value: `${rounded(peak)} MB`,
    },
  ];
}
