import { scaleLinear, scaleLog } from "d3-scale";
import type { VNode } from "preact";
import { useId, useMemo } from "preact/hooks";
import { type Size, Sized } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { Axes } from "./axes.js";
import { plotIn } from "./canvas.js";
import { NARROWEST, rangeOf } from "./extent.js";
import { toPath } from "./marks.js";
import { spread } from "./spread.js";
import { marginFor, type Scale, ticksAcross, ticksUp } from "./ticks.js";

export interface Series {
  /** The class that colours it. */
  readonly kind: string;
  readonly points: readonly Point[];
}

export interface ChartProps {
  readonly series: readonly Series[];
  /** Of the x axis and the y axis. */
  readonly titles: readonly [string, string];
  readonly description: string;
  readonly logarithmic?: boolean;
  /** Draws equal lines side by side. */
  readonly rivals?: boolean;
  /** The part of the y axis to show, where that is not all of it. */
  readonly window?: readonly [number, number];
  readonly marker?: Point;
  readonly height: "tall" | "half" | "medium" | "low";
  onPick?(x: number): void;
}

interface Layout {
  readonly content: VNode;
  readonly x: Scale;
  readonly y: Scale;
}

/** A series with more points has no dots. */
const MOST_DOTS = 40;

/** The pixels by which dots may stand out from the plot. */
const OVERHANG = 5;

/** A range of one value is widened, so that it has ticks. */
function widened([least, most]: readonly number[]): number[] {
  const isFlat = most - least <= NARROWEST * Math.abs(most);
  return isFlat ? [least, least + (Math.abs(least) / 10 || 1)] : [least, most];
}

function layOut(
  { series, titles, logarithmic, rivals, window }: ChartProps,
  size: Size,
  clipId: string,
): Layout {
  const finite = series.map(({ points }: Series): Point[] =>
    points.filter((point: Point): boolean => point.every(Number.isFinite)),
  );
  const all = finite.flat();
  const isWhole = (axis: number): boolean =>
    all.every((point: Point): boolean => Number.isInteger(point[axis]));
  const { top, bottom } = plotIn(size, 0);
  const [least, most] = widened(window ?? rangeOf(all, 1));
  const y = logarithmic
    ? scaleLog([1, Math.max(10, most)], [bottom, top]).clamp(true)
    : scaleLinear([least, most], [bottom, top]).nice(4);
  const yTicks = ticksUp(y, isWhole(1));
  const plot = plotIn(size, Math.max(36, marginFor(yTicks)));
  const x = scaleLinear(widened(rangeOf(all, 0)), [plot.left, plot.right]);
  const pixels = finite.map((points: Point[]): Point[] =>
    points.map((point: Point): Point => [x(point[0]), y(point[1])]),
  );
  const lines = (rivals ? spread(pixels) : pixels).map(
    (points: Point[], k: number): VNode => (
      <g key={series[k].kind} class={`series ${series[k].kind}`}>
        <path d={toPath(points)} />
        {points.length <= MOST_DOTS &&
          points.map(
            ([cx, cy]: Point, place: number): VNode => (
              <circle key={place} cx={cx} cy={cy} r={rivals ? 2.4 : 3.5} />
            ),
          )}
      </g>
    ),
  );
  const content = (
    <g>
      <clipPath id={clipId}>
        <rect y={top - OVERHANG} width={size.width} height={bottom - top + 2 * OVERHANG} />
      </clipPath>
      <Axes plot={plot} titles={titles} x={ticksAcross(x, size.width, isWhole(0))} y={yTicks} />
      <g clip-path={window && `url(#${clipId})`}>{lines}</g>
    </g>
  );
  return { content, x, y };
}

function Drawing({ size, ...props }: ChartProps & { size: Size }): VNode {
  const { series, logarithmic, description, marker, onPick } = props;
  const clipId = useId();
  const { content, x, y } = useMemo((): Layout => layOut(props, size, clipId), [series, logarithmic, size]);
  const pick = ({ currentTarget, clientX }: PointerEvent): void =>
    onPick?.(Math.round(x.invert(clientX - (currentTarget as Element).getBoundingClientRect().left)));
  return (
    <svg
      class={`picture chart ${onPick ? "pickable" : ""}`}
      {...size}
      role="img"
      aria-label={description}
      onPointerUp={pick}
    >
      {content}
      {marker && (
        <g class="here" style={{ transform: `translate(${x(marker[0])}px, ${y(marker[1])}px)` }}>
          <circle class="halo" r={12} />
          <circle class="dot" r={6} />
        </g>
      )}
    </svg>
  );
}

/** A line chart. Keep `series` the same object while only the marker moves. */
export function Chart(props: ChartProps): VNode {
  return <Sized kind={props.height}>{(size: Size): VNode => <Drawing {...props} size={size} />}</Sized>;
}
