import type { Statistics } from "pivotkit";
import { show } from "./numbers.js";
import { table } from "./table.js";

const seconds = (time: number): string => time.toFixed(3);

/** A table for each part of the statistics that has anything in it. */
export function statisticsTables({ stages, reductions, plugins, points }: Statistics): string[] {
  const parts: [header: string[], rows: (string | number)[][]][] = [
    [
      ["Stage", "Seconds", "Iterations", "Work"],
      stages.map((stage) => [stage.name, seconds(stage.seconds), stage.iterations, stage.work]),
    ],
    [
      ["Presolve", "Variables", "Constraints", "Nonzeros"],
      reductions.flatMap((sizes) =>
        Object.entries(sizes).map(([when, size]) => [when, size.columns, size.rows, size.nonzeros]),
      ),
    ],
    [
      ["Plug-in", "Kind", "Calls", "Work", "Found"],
      plugins.map(({ name, kind, calls, work, found }) => [name, kind, calls, work, found]),
    ],
    [
      ["Point by", "Objective", "Seconds", "Nodes"],
      points.map((point) => [point.foundBy, show(point.objective), seconds(point.seconds), point.nodes]),
    ],
  ];
  return parts
    .filter(([, rows]) => rows.length > 0)
    .map(([header, rows]) =>
      table(
        header,
        rows.map((row) => row.map(String)),
      ),
    );
}
