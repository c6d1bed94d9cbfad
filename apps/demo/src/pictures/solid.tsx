import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { shorten } from "../text.js";
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { aimCamera, type Bearing, type Camera } from "./camera.js";
import { add, centre, dot, halfSpacesOf, holds, isConstraint, toBox } from "./clip.js";
import { type Extent, findExtent, latticeOf, rayEnd, wholeValues } from "./extent.js";
import { type Face, facesOf, hasArea } from "./faces.js";
import { LabelPlacer } from "./labels.js";
import { Arrow, avoidTrails, Label, Overlay, type Project, pointLabels, toPath, Vertices } from "./marks.js";
import { pointsIn, type Scene, stateOf } from "./scene.js";

const MOST_NAMES = 12;
/** In the unit box: the axes stand out a little from it. */
const AXIS_END = 1.1;

/** What does not change as the picture turns, in the unit box. */
interface Body {
  readonly extent: Extent;
  readonly faces: readonly Face[];
  readonly origin: Point;
  readonly axisEnds: readonly Point[];
  readonly outermost: readonly Point[];
}

function buildBody(scene: Scene): Body {
  const visited = pointsIn(scene);
  const extent = findExtent(scene.geometry, visited);
  const faces = facesOf(scene.geometry, extent);
  const origin = toBox(extent, [0, 0, 0]).map((value: number): number =>
    value >= 0 && value <= 1 ? value : 0,
  );
  const axisEnds = [0, 1, 2].map((axis: number): Point => origin.with(axis, AXIS_END));
  const corners = faces.flatMap((face: Face): readonly Point[] => face.corners);
  const outermost = [
    origin,
    ...axisEnds,
    ...corners,
    ...visited.map((point: Point): Point => toBox(extent, point)),
  ];
  return { extent, faces, origin, axisEnds, outermost };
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
  const feasible = latticeOf(values).filter((point: Point): boolean => holds(sides, toBox(extent, point)));
  return (
    <g class="lattice">
      {feasible.map(project).map(
        ([x, y]: Point, k: number): VNode => (
          <circle key={k} class="feasible" cx={x} cy={y} r={2.5} />
        ),
      )}
    </g>
  );
}

function annotate(
  scene: Scene,
  body: Body,
  front: readonly Face[],
  { fromBox }: Camera,
  size: Size,
): VNode[] {
  const project = (point: Point): Point => fromBox(toBox(body.extent, point));
  const origin = fromBox(body.origin);
  const placer = new LabelPlacer([0, 0], [size.width, size.height]);
  avoidTrails(placer, scene, project);
  for (const end of body.axisEnds) placer.avoid(origin, fromBox(end), 2);
  for (const { corners } of front.slice(0, MOST_NAMES)) {
    for (const [k, corner] of corners.entries())
      placer.avoid(fromBox(corners.at(k - 1) ?? corner), fromBox(corner));
  }
  const labels = scene.geometry.axes.map((name: string, k: number): VNode => {
    const [text, end] = [shorten(name, 20), fromBox(body.axisEnds[k])];
    return (
      <Label
        key={`axis ${k}`}
        kind="of-axis"
        text={text}
        place={placer.besidePoint(text, end, add(end, origin, -1))}
      />
    );
  });
  const named = front.filter((face: Face): boolean => isConstraint(face.side) && hasArea(face));
  for (const [k, { side, corners }] of named.slice(0, MOST_NAMES).entries()) {
    const at = fromBox(centre(corners));
    const kind = `of-constraint ${stateOf(side, scene, body.extent)}`;
    placer.avoid(at, at, 20);
    labels.push(
      <Label
        key={k}
        kind={kind}
        text={shorten(side.slab?.name ?? "", 16)}
        place={`translate(${at.join(" ")})`}
      />,
    );
  }
  return [...labels, ...pointLabels(placer, scene, project, [size.width / 2, size.height / 2])];
}

/** A model with three variables, from one side. */
export function Solid({ scene, size, bearing }: { scene: Scene; size: Size; bearing: Bearing }): VNode {
  const { geometry, ray } = scene;
  const body = useMemo((): Body => buildBody(scene), [scene]);
  const { extent, faces, origin, axisEnds } = body;
  const camera = aimCamera(bearing, body.outermost, origin, size);
  const { fromBox, toViewer, light } = camera;
  const project = (point: Point): Point => fromBox(toBox(extent, point));
  const front = faces.filter(
    ({ side }: Face): boolean => geometry.shape === "empty" || dot(side.normal, toViewer) > 0,
  );
  const back = faces.filter((face: Face): boolean => !front.includes(face));
  const draw = ({ side, corners }: Face, k: number): VNode => (
    <path
      key={k}
      class={`face ${side.slab === undefined ? "open" : stateOf(side, scene, extent)}`}
      fill-opacity={0.36 - 0.26 * Math.abs(dot(side.normal, light))}
      d={toPath(corners.map(fromBox), true)}
    />
  );
  return (
    <svg class="picture solid" {...size} role="img" aria-label={scene.description}>
      {axisEnds.map(
        (end: Point, k: number): VNode => (
          <Arrow key={k} kind="axis" from={fromBox(origin)} to={fromBox(end)} />
        ),
      )}
      <g class="back">{back.map(draw)}</g>
      <Lattice scene={scene} extent={extent} project={project} />
      {front.map(draw)}
      <Vertices points={geometry.vertices.map(project)} />
      <Overlay scene={scene} project={project} rayEnd={ray && rayEnd(extent, ray.from, ray.direction)} />
      {annotate(scene, body, front, camera, size)}
    </svg>
  );
}
