import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Chart, type Series } from "../pictures/chart.js";
import { search } from "../state/search.js";
import { outline } from "../state/solving.js";
import { tab } from "../state/tabs.js";
import { counted, shorten, showValue } from "../text.js";
import type { Point, Sample } from "../worker/protocol.js";

/** A shorter search is charted only with the results, so that the steps of a small model stay where they are. */
const SECONDS_WORTH_WATCHING = 0.5;
/** Early values further from the end than this many times its size are out of view. They would flatten the rest. */
const REACH = 2;

/** A value holds from its sample until the next. */
function staircase(samples: readonly Sample[], field: "bound" | "objective"): Point[] {
  const known = samples.filter((sample: Sample): boolean => Number.isFinite(sample[field]));
  return known.flatMap((sample: Sample, k: number): Point[] => {
    const [before, now] = [known[Math.max(0, k - 1)][field] as number, sample[field] as number];
    const corners = before === now ? [now] : [before, now];
    const matters = k === 0 || k === known.length - 1 || before !== now;
    return matters ? corners.map((value: number): Point => [sample.seconds, value]) : [];
  });
}

function windowOn(series: readonly Series[]): [number, number] {
  const ends = series.flatMap(({ points }: Series): number[] =>
    points.slice(-1).map(([, value]: Point): number => value),
  );
  const reach = REACH * Math.max(...ends.map(Math.abs)) || Infinity;
  const near = series
    .flatMap(({ points }: Series): number[] => points.map(([, value]: Point): number => value))
    .filter((value: number): boolean => ends.some((end: number): boolean => Math.abs(value - end) <= reach));
  return [Math.min(...near), Math.max(...near)];
}

/** The bound and the best point of an integer search as they close. */
export function SearchChart(): VNode | null {
  const samples = search.value?.samples;
  const series = useMemo(
    (): Series[] => [
      { kind: "best", points: staircase(samples ?? [], "objective") },
      { kind: "bound", points: staircase(samples ?? [], "bound") },
    ],
    [samples],
  );
  const last = samples?.at(-1);
  if (
    last === undefined ||
    tab.value === "rule" ||
    series.every(({ points }: Series): boolean => points.length < 2)
  )
    return null;
  const isLong =
    last.seconds >= SECONDS_WORTH_WATCHING && (!search.value?.ended || outline.value?.geometry === undefined);
  if (!isLong && (tab.value !== "results" || outline.value?.geometry !== undefined)) return null;
  const best = last.objective === undefined ? "No point yet" : `Best point: ${showValue(last.objective)}`;
  const bound = `Bound: ${showValue(last.bound)}`;
  return (
    <figure class="card search">
      <figcaption class="legend">
        <h3>The search</h3>
        <span class="key best">{best}</span>
        <span class="key bound">{bound}</span>
        <span>{counted(last.nodes, "node")}</span>
      </figcaption>
      <Chart
        height="low"
        series={series}
        window={windowOn(series)}
        titles={["seconds", shorten(outline.value?.objectiveName ?? "", 30)]}
        description={`The bound and the best point by time. ${best}. ${bound}.`}
      />
    </figure>
  );
}
