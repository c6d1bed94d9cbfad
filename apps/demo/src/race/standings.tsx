import { families } from "@pivotkit/lab";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { LIMITS } from "../limits.js";
import { Chart, type Series } from "../pictures/chart.js";
import { Region } from "../pictures/region.js";
import type { Trail } from "../pictures/scene.js";
import { isRuleless, RUNNERS } from "../settings.js";
import type { Race } from "../state/racing.js";
import { shorten, showCount } from "../text.js";
import { Scroller } from "../ui/table.js";
import type { Lap, Measure, Point, Runner, Stop } from "../worker/protocol.js";
import { FAMILY_NAMES } from "./families.js";

/** More paths than this do not fit side by side on one edge. */
const MOST_LANES = 5;

function RunnerName({ race, runner }: { race: Race; runner: Runner }): VNode {
  return <span class={`key key-series series-${race.runners.indexOf(runner)}`}>{RUNNERS[runner]}</span>;
}

function Paths({ race: { outline, laps } }: { race: Race }): VNode {
  const series = useMemo(
    (): Series[] =>
      laps.map(
        ({ stops }: Lap, k: number): Series => ({
          kind: `series-${k}`,
          points: stops.map((at: Stop): number[] => [at.iteration, at.objective]),
        }),
      ),
    [laps],
  );
  if (outline?.geometry === undefined) {
    return (
      <Chart
        height="medium"
        rivals
        series={series}
        titles={["pivots made", shorten(outline?.objectiveName ?? "", 30)]}
        description="Each rule's objective by iteration"
      />
    );
  }
  const all = laps.map(({ stops }: Lap, k: number): Trail => ({ stops, reached: stops.length, series: k }));
  const routes = laps.map(({ stops }: Lap): string =>
    JSON.stringify(stops.map(({ point }: Stop): Point => point)),
  );
  const isFirstOnRoute = (_: Trail, k: number): boolean => routes.indexOf(routes[k]) === k;
  const trails = all.length > MOST_LANES ? all.filter(isFirstOnRoute) : all;
  return (
    <>
      <Region
        scene={{ geometry: outline.geometry, trails, description: "Each rule's path through the region" }}
      />
      {trails.length < all.length && (
        <p class="note">A path that several take is drawn once, in the colour of the first.</p>
      )}
    </>
  );
}

/** Says so where a rule did not run with the method that was chosen. */
function otherMethods({ laps, method }: Race): string {
  if (isRuleless(method)) return "The rules ran with the primal method.";
  return laps
    .filter((lap: Lap): boolean => lap.method !== method && !isRuleless(lap.method))
    .map((lap: Lap): string => `${RUNNERS[lap.runner]} can run only the ${lap.method} method, and did so.`)
    .join(" ");
}

function OnTheModel({ race }: { race: Race }): VNode {
  return (
    <div class="card">
      <h3>
        Paths on {race.modelName}
        {race.outline?.integers || race.outline?.hasLogic ? ", relaxed" : ""}
      </h3>
      <Paths race={race} />
      <Scroller label="Pivots on this model">
        <table class="listing tight">
          <thead>
            <tr>
              {["Rule", "Pivots", "Degenerate", "Ends as"].map(
                (title: string): VNode => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {race.laps.map(
              ({ runner, iterations, degenerate, status }: Lap): VNode => (
                <tr key={runner}>
                  <th scope="row">
                    <RunnerName race={race} runner={runner} />
                  </th>
                  <td>{showCount(iterations)}</td>
                  <td>{showCount(degenerate)}</td>
                  <td>{status.replace("-", " ")}</td>
                </tr>
              ),
            )}
          </tbody>
        </table>
      </Scroller>
      <p class="note">{otherMethods(race)}</p>
    </div>
  );
}

function BySize({ race }: { race: Race }): VNode {
  const { runners, measures, family } = race;
  const of = (runner: Runner): Race["measures"] =>
    measures.filter((measure: Measure): boolean => measure.runner === runner);
  const series = useMemo(
    (): Series[] =>
      runners.map(
        (runner: Runner, k: number): Series => ({
          kind: `series-${k}`,
          points: of(runner).map(({ size, pivots }: Measure): number[] => [size, pivots ?? Number.NaN]),
        }),
      ),
    [measures],
  );
  const logarithmic = !families[family].seeded;
  return (
    <div class="card">
      <h3>Pivots by size: {FAMILY_NAMES[family]}</h3>
      <Chart
        height="medium"
        rivals
        series={series}
        logarithmic={logarithmic}
        titles={["size", logarithmic ? "pivots, log scale" : "pivots"]}
        description="Each rule's pivots by the size of the model. The table below has the numbers."
      />
      <p class="note">
        {families[family].description.replace("2^n", "2ⁿ").replaceAll(" - ", "\u00a0−\u00a0")}. Means of three
        seeds.
        {measures.some(({ pivots }: Measure): boolean => pivots === undefined) &&
          ` A dash marks a run that had no optimum within ${showCount(LIMITS.racePivots)} pivots.`}
      </p>
      <Scroller label="Pivots by size">
        <table class="listing tight">
          <thead>
            <tr>
              <th scope="col">Size</th>
              {of(runners[0]).map(
                ({ size }: Measure): VNode => (
                  <th key={size} scope="col">
                    {size}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {runners.map(
              (runner: Runner): VNode => (
                <tr key={runner}>
                  <th scope="row">
                    <RunnerName race={race} runner={runner} />
                  </th>
                  {of(runner).map(
                    ({ size, pivots }: Measure): VNode => (
                      <td key={size}>{pivots === undefined ? "–" : Math.round(pivots * 10) / 10}</td>
                    ),
                  )}
                </tr>
              ),
            )}
          </tbody>
        </table>
      </Scroller>
    </div>
  );
}

export function Standings({ race }: { race: Race }): VNode {
  return (
    <div class="stage standings">
      {race.laps.length > 0 && <OnTheModel race={race} />}
      {race.measures.length > 0 && <BySize race={race} />}
    </div>
  );
}
