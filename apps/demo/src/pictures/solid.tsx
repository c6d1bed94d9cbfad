import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { shorten } from "../text.js";
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import {
  add,
  boundary,
  centre,
  distance,
  dot,
  type HalfSpace,
  halfSpacesOf,
  holds,
  isTight,
  toBox,
  unit,
  wallsOf,
} from "./clip.js";
import { type Extent, findExtent, latticeOf, rayEnd, wholeValues } from "./extent.js";
import { LabelPlacer } from "./labels.js";
import { Arrow, avoidTrails, Label, Overlay, type Project, pointLabels, toPath } from "./marks.js";
import { pointsIn, type Scene } from "./scene.js";

/** In radians: around the upright axis, and above the horizon. */
type Bearing = readonly [turn: number, tilt: number];

interface Face {
  readonly side: HalfSpace;
  readonly corners: readonly Point[];
}

const FIRST_BEARING: Bearing = [0.42, 0.28];
const KEY_TURNS: Readonly<Record<string, Bearing>> = {
  ArrowLeft: [0.15, 0],
  ArrowRight: [-0.15, 0],
  ArrowUp: [0, -0.15],
  ArrowDown: [0, 0.15],
};
const RADIANS_PER_PIXEL = 0.009;
const MOST_NAMES = 12;
/** In the unit box. A face with less area only touches the region. */
const SMALLEST_AREA = 1e-4;

function area(corners: readonly Point[]): number {
  return corners.slice(2).reduce((sum, corner, k) => {
    const [a, b] = [add(corners[k + 1], corners[0], -1), add(corner, corners[0], -1)];
    return sum + Math.sqrt(Math.max(0, dot(a, a) * dot(b, b) - dot(a, b) ** 2)) / 2;
  }, 0);
}

/** The region's faces, with the box's walls where it goes on. An empty region shows its constraints' planes. */
function facesOf(scene: Scene, extent: Extent): Face[] {
  const sides = halfSpacesOf(scene.geometry.slabs, extent);
  const walls = wallsOf(3);
  const faces =
    scene.geometry.shape === "empty"
      ? sides
          .filter(({ slab }) => slab?.text !== undefined)
          .map((side) => ({ side, corners: boundary(side, walls) }))
      : [...sides, ...walls].map((side) => ({ side, corners: boundary(side, [...sides, ...walls]) }));
  return faces.filter(({ corners }) => corners.length > 0);
}

function Lattice({
  scene,
  extent,
  project,
}: {
  scene: Scene;
  extent: Extent;
  project: Project;
}): VNode | null {
  if (!scene.geometry.integer.every(Boolean)) return null;
  const values = wholeValues(scene.geometry, extent);
  if (values === undefined)
    return (
      <text class="remark" x="98%" y={16}>
        Too many whole points to draw
      </text>
    );
  const sides = halfSpacesOf(scene.geometry.slabs, extent);
  const feasible = latticeOf(values).filter((point) => holds(sides, toBox(extent, point)));
  return (
    <g class="lattice">
      {feasible.map(project).map(([x, y], k) => (
        <circle key={k} class="feasible" cx={x} cy={y} r={2.5} />
      ))}
    </g>
  );
}

function Drawing({
  scene,
  size,
  bearing: [turn, tilt],
}: {
  scene: Scene;
  size: Size;
  bearing: Bearing;
}): VNode {
  const { geometry, here, ray, conflict } = scene;
  const extent = useMemo(() => findExtent(geometry, pointsIn(scene)), [scene]);
  const faces = useMemo(() => facesOf(scene, extent), [scene, extent]);
  const toViewer = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
  const right = [-Math.sin(turn), Math.cos(turn), 0];
  const up = [-Math.cos(turn) * Math.sin(tilt), -Math.sin(turn) * Math.sin(tilt), Math.cos(tilt)];
  const origin = toBox(extent, [0, 0, 0]).map((value) => (value >= 0 && value <= 1 ? value : 0));
  const axisEnds = origin.map((_, k) => origin.with(k, 1.12));
  // The scale comes from a ball around all that is drawn, so that it does not change as the picture turns.
  const drawn = [
    ...faces.flatMap(({ corners }) => corners),
    ...axisEnds,
    origin,
    ...pointsIn(scene)
      .slice(0, 200)
      .map((point) => toBox(extent, point)),
  ];
  const pivot = origin.map(
    (_, k) =>
      (Math.min(...drawn.map((point) => point[k])) + Math.max(...drawn.map((point) => point[k]))) / 2 -
      0.15 * (1 - 2 * origin[k]),
  );
  const scale =
    Math.min(size.width, size.height) / 2 / Math.max(...drawn.map((point) => distance(point, pivot)));
  const middle = [size.width / 2, size.height / 2];
  const fromBox = (point: Point): Point =>
    add(middle, [dot(add(point, pivot, -1), right), -dot(add(point, pivot, -1), up)], scale);
  const project = (point: Point): Point => fromBox(toBox(extent, point));
  const light = unit(add(add(toViewer, up, 0.9), right, -0.6));
  const isFront = ({ side }: Face): boolean => geometry.shape === "empty" || dot(side.normal, toViewer) > 0;

  const draw = (face: Face, k: number): VNode => {
    const { slab, normal } = face.side;
    const inConflict = slab?.text !== undefined && conflict?.includes(slab.name);
    const kind = `${isFront(face) ? "front" : "back"} ${slab === undefined ? "open" : ""} ${inConflict ? "in-conflict" : ""}`;
    return (
      <path
        key={k}
        class={`face ${kind}`}
        fill-opacity={0.42 - 0.3 * Math.abs(dot(normal, light))}
        d={toPath(face.corners.map(fromBox), true)}
      />
    );
  };
  const placer = new LabelPlacer([0, 0], [size.width, size.height]);
  avoidTrails(placer, scene, project);
  for (const { corners } of faces.slice(0, MOST_NAMES)) {
    for (const [k, corner] of corners.entries())
      placer.avoid(fromBox(corners.at(k - 1) ?? corner), fromBox(corner));
  }
  for (const end of axisEnds) placer.avoid(fromBox(origin), fromBox(end), 2);
  const axisLabels = geometry.axes.map((name, k) => {
    const [text, end] = [shorten(name, 20), fromBox(axisEnds[k])];
    return (
      <Label
        key={name}
        kind="of-axis"
        text={text}
        place={placer.besidePoint(text, end, add(end, fromBox(origin), -1))}
      />
    );
  });
  const named = faces.filter(
    (face) => face.side.slab?.text !== undefined && isFront(face) && area(face.corners) > SMALLEST_AREA,
  );
  const faceLabels = named.slice(0, MOST_NAMES).map(({ side, corners }, k) => {
    const at = fromBox(centre(corners));
    placer.avoid(at, at, 20);
    const kind = `of-constraint ${isTight(side, here && toBox(extent, here.point)) ? "tight" : ""}`;
    return (
      <Label
        key={k}
        kind={kind}
        text={shorten(side.slab?.name ?? "", 16)}
        place={`translate(${at.join(" ")})`}
      />
    );
  });

  return (
    <svg class="picture solid" {...size} role="img" aria-label={scene.description}>
      {axisEnds.map((end, k) => (
        <Arrow key={k} kind="axis" from={fromBox(origin)} to={fromBox(end)} />
      ))}
      {faces.filter((face) => !isFront(face)).map(draw)}
      <Lattice scene={scene} extent={extent} project={project} />
      {faces.filter(isFront).map(draw)}
      {geometry.vertices.map(project).map(([x, y], k) => (
        <circle key={k} class="vertex" cx={x} cy={y} r={3} />
      ))}
      <Overlay scene={scene} project={project} rayEnd={ray && rayEnd(extent, ray.from, ray.direction)} />
      {axisLabels}
      {faceLabels}
      {pointLabels(placer, scene, project, middle)}
    </svg>
  );
}

/** A model with three variables, to turn by dragging or with the arrow keys. Each axis has its own scale. */
export function Solid({ scene, size }: { scene: Scene; size: Size }): VNode {
  const [bearing, setBearing] = useState(FIRST_BEARING);
  const [turning, setTurning] = useState(false);
  const pointer = useRef<Point>([0, 0]);
  const rotate = ([turn, tilt]: Bearing): void =>
    setBearing((old) => [old[0] + turn, Math.max(-Math.PI / 2, Math.min(Math.PI / 2, old[1] + tilt))]);
  const onPointerDown = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    (currentTarget as Element).setPointerCapture(pointerId);
    pointer.current = [clientX, clientY];
    setTurning(true);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
    rotate([
      (pointer.current[0] - clientX) * RADIANS_PER_PIXEL,
      (clientY - pointer.current[1]) * RADIANS_PER_PIXEL,
    ]);
    pointer.current = [clientX, clientY];
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(KEY_TURNS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    setTurning(true);
    rotate(KEY_TURNS[event.key]);
  };
  const rest = (): void => setTurning(false);
  return (
    <div
      class={`turntable ${turning ? "turning" : ""}`}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus, to hear the arrow keys
      tabIndex={0}
      aria-label="The region in three dimensions. The arrow keys turn it."
      {...{ onPointerDown, onPointerMove, onKeyDown }}
      onLostPointerCapture={rest}
      onKeyUp={rest}
    >
      <Drawing scene={scene} size={size} bearing={bearing} />
    </div>
  );
}
