// Turns a hint into a point. A hint gives values to some integer columns, and may break rows. Three neighbourhoods of
// it are searched: with every value kept, with the columns near a broken row set free, and with those set free on which
// the relaxation disagrees with it. The last is RINS (Danna, Rothberg and Le Pape, 2005) with the hint for an incumbent.
import type { Heuristic, HeuristicView } from "../plugins/types.js";
import type { Row } from "../types.js";

/** The freed columns spread through this many rings of rows around the broken ones, one more at each try. */
const MOST_RINGS = 3;
/** A longer row ties too much together to tell where a hint is wrong, so the rings do not spread through it. */
const LONGEST_SPREADING_ROW = 50;
/** The relaxation agrees with a hinted value that is this near. */
const AGREEMENT = 0.1;
/** A row that is missed by less may be met within the tolerance. This decides only where to look. */
const MISS = 1e-6;

type Hint = ReadonlyMap<number, number>;

function isBroken(view: HeuristicView, { index, value, lower, upper }: Row, hint: Hint): boolean {
  let least = 0;
  let most = 0;
  for (const [k, j] of index.entries()) {
    const ends = [hint.get(j) ?? view.lower(j), hint.get(j) ?? view.upper(j)].map(
      (x: number) => value[k] * x,
    );
    least += Math.min(ends[0], ends[1]);
    most += Math.max(ends[0], ends[1]);
  }
  return least > upper + MISS || most < lower - MISS;
}

function withNextRing({ rows }: HeuristicView, columns: ReadonlySet<number>): Set<number> {
  const touched = rows.filter(
    ({ index }: Row) => index.length <= LONGEST_SPREADING_ROW && index.some((j: number) => columns.has(j)),
  );
  return new Set([...columns, ...touched.flatMap(({ index }: Row) => index)]);
}

/** Fixes the hinted columns but the freed ones, passing over each that propagation rules out, and searches the rest. */
function searchNear(view: HeuristicView, hint: Hint, isFreed: (column: number) => boolean): void {
  const start = view.mark();
  for (const [j, value] of hint) {
    if (isFreed(j) || value < view.lower(j) || value > view.upper(j)) continue;
    const mark = view.mark();
    view.tighten(j, value, value);
    if (!view.propagate()) view.backtrack(mark);
  }
  view.search();
  view.backtrack(start);
}

/** `hintFor` gives the hint for a column of the view's problem, if it has one. */
export function hintHeuristic(hintFor: (column: number) => number | undefined): Heuristic {
  return {
    name: "hint",
    timings: ["start", "relaxation"],
    effort: 10,
    start(view: HeuristicView) {
      const hint = new Map<number, number>();
      for (const [j, isInteger] of view.problem.integer.entries()) {
        const value = isInteger ? hintFor(j) : undefined;
        if (value !== undefined) hint.set(j, Math.round(value));
      }
      const tried = new Set<string>();

      function repair(): void {
        const broken = view.rows.filter((row: Row): boolean => isBroken(view, row, hint));
        let freed = new Set(broken.flatMap(({ index }: Row) => index));
        const known = view.cutoff;
        for (let ring = 0; ring < MOST_RINGS && view.cutoff === known && view.workLeft > 0; ring++) {
          searchNear(view, hint, (j: number): boolean => freed.has(j));
          if (freed.size === 0) return;
          freed = withNextRing(view, freed);
        }
      }

      function reconcile(): void {
        const disputed = [...hint].filter(([j, value]) => Math.abs(view.values[j] - value) > AGREEMENT);
        const freed = new Set(disputed.map(([j]) => j));
        searchNear(view, hint, (j: number): boolean => freed.has(j));
      }

      return {
        applies: (): boolean => hint.size > 0 && !tried.has(view.timing),
        search(): void {
          tried.add(view.timing);
          if (view.timing === "start") repair();
          else reconcile();
        },
      };
    },
  };
}
