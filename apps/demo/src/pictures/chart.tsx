import { type ScaleLinear, scaleLinear, scaleLog } from "d3-scale";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type Size, Sized } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { Axes, type Tick, tickText } from "./axes.js";
import { toPath } from "./marks.js";

export interface Series {
  /** The class that colours it. */
  readonly kind: string;
  readonly points: readonly Point[];
}

export interface ChartProps {
  readonly series: readonly Series[];
  /** Of the x axis, whose values are whole, and of the y axis. */
  readonly titles: readonly [string, string];
  readonly description: string;
  readonly logarithmic?: boolean;
  readonly marker?: Point;
  readonly height: "tall" | "half" | "medium";
  onPick?(x: number): void;
}

interface Layout {
  readonly content: VNode;
  readonly x: ScaleLinear<number, number>;
  readonly y: (value: number) => number;
}

/** A series with more points has no dots. */
const MOST_DOTS = 40;

function domainOf(series: readonly Series[], axis: number): [number, number] {
  const values = series
    .flatMap(({ points }: Series): number[] => points.map((point: Point): number => point[axis]))
    .filter(Number.isFinite);
  const least = values.reduce((a: number, b: number): number => Math.min(a, b), values[0] ?? 0);
  const most = values.reduce((a: number, b: number): number => Math.max(a, b), least);
  return [least, most > least ? most : least + 1];
}

function layOut({ series, titles, logarithmic }: ChartProps, { width, height }: Size): Layout {
  const plot = { left: 56, right: width - 16, top: 28, bottom: height - 38 };
  const tickCount = Math.max(2, (plot.bottom - plot.top) / 55);
  const [least, most] = domainOf(series, 1);
  const x = scaleLinear(domainOf(series, 0), [plot.left, plot.right]);
  const range = [plot.bottom, plot.top];
  const y = logarithmic
    ? scaleLog([1, Math.max(10, most)], range).clamp(true)
    : scaleLinear([least, most], range).nice(tickCount);
  const xTicks = x.ticks(width / 80).filter(Number.isInteger);
  const yTicks = logarithmic
    ? y.ticks().filter((value: number): boolean => /^[13]0*$/.test(String(value)))
    : y.ticks(tickCount);
  const lines = series.map(({ kind, points }: Series): VNode => {
    const pixels = points
      .filter((point: Point): boolean => point.every(Number.isFinite))
      .map((point: Point): number[] => [x(point[0]), y(point[1])]);
    return (
      <g key={kind} class={`series ${kind}`}>
        <path d={toPath(pixels)} />
        {pixels.length <= MOST_DOTS &&
          pixels.map(([cx, cy]: number[], k: number): VNode => <circle key={k} cx={cx} cy={cy} r={3.5} />)}
      </g>
    );
  });
  const content = (
    <g>
      <Axes
        plot={plot}
        titles={titles}
        x={xTicks.map(
          (value: number): Tick => ({
            at: x(value),
            text: tickText(value),
          }),
        )}
        y={yTicks.map(
          (value: number): Tick => ({
            at: y(value),
            text: tickText(value),
          }),
        )}
      />
      {lines}
    </g>
  );
  return { content, x, y };
}

function Drawing({ size, ...props }: ChartProps & { size: Size }): VNode {
  const { series, logarithmic, description, marker, onPick } = props;
  const { content, x, y } = useMemo((): Layout => layOut(props, size), [series, logarithmic, size]);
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
