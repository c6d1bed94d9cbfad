import { scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { shorten } from "../text.js";
import type { Point } from "../worker/protocol.js";
import { type Body, buildBody } from "./body.js";
import { aimCamera, type Bearing, type Camera, firstBearing } from "./camera.js";
import { edgesOf, type Zoom } from "./canvas.js";
import { add, between, centre, distance, dot, holds, isConstraint, times, toBox, unit } from "./clip.js";
import { rayEnd } from "./extent.js";
import { type Face, facesOf, hasArea, sectionsOf } from "./faces.js";
import { LabelPlacer } from "./labels.js";
import { SpaceLattice } from "./lattice.js";
import {
  Arrow,
  avoidTrails,
  describeScene,
  Forbidden,
  Label,
  type Lens,
  markLabel,
  Overlay,
  toPath,
  Vertices,
} from "./marks.js";
import type { DrawingProps } from "./plane.js";
import { type Divider, type Piece, type Scene, stateOf } from "./scene.js";
import { ticksOf } from "./ticks.js";
import { Viewport } from "./viewport.js";
import { notationFor, sideLabel } from "./wording.js";

const MOST_NAMES = 12;
const RADIANS_PER_PIXEL = 0.008;
/** Lines are not cut to the view here, and browsers draw very long ones slowly. */
const CLOSEST_ZOOM = 1000;
/** In pixels. An axis that points at the viewer is too short for a tick. */
const SHORTEST_TICKED_AXIS = 60;

/** Each axis has its own scale, which its last round value shows. */
function labelAxes(placer: LabelPlacer, scene: Scene, body: Body, { fromBox }: Camera, lens: Lens): VNode[] {
  const { low, span } = body.extent;
  const origin = fromBox(body.origin);
  return scene.geometry.axes.flatMap((name: string, axis: number): VNode[] => {
    const [title, end] = [shorten(name, 20), fromBox(body.axisEnds[axis])];
    if (!holds(lens.edges, end)) return [];
    const along = unit(add(end, origin, -1));
    const label = (
      <Label key={name} kind="of-axis" text={title} place={placer.besidePoint(title, end, along)} />
    );
    const scale = scaleLinear([low[axis], low[axis] + span[axis]], [0, 1]);
    const tick = ticksOf(scale, 4, scene.geometry.integer[axis]).at(-1);
    if (tick === undefined || tick.value === 0 || distance(origin, end) < SHORTEST_TICKED_AXIS)
      return [label];
    const at = fromBox(body.origin.with(axis, tick.at));
    const across = times([-along[1], along[0]], 4);
    return [
      label,
      <g key={axis} class="axis-tick">
        <path d={toPath([add(at, across), add(at, across, -1)])} />
        <Label kind="of-tick" text={tick.text} place={placer.besidePoint(tick.text, at, across)} />
      </g>,
    ];
  });
}

function annotate(
  scene: Scene,
  body: Body,
  front: readonly Face[],
  camera: Camera,
  lens: Lens,
  corner: Point,
): VNode[] {
  const { fromBox } = camera;
  const placer = new LabelPlacer([0, 0], corner);
  avoidTrails(placer, scene, lens);
  for (const end of body.axisEnds) placer.avoid(fromBox(body.origin), fromBox(end), 2);
  for (const { corners } of front.slice(0, MOST_NAMES)) {
    for (const [k, point] of corners.entries())
      placer.avoid(fromBox(corners.at(k - 1) ?? point), fromBox(point), 0.5);
  }
  const isNamed = (face: Face): boolean =>
    hasArea(face) && (isConstraint(face.side) || stateOf(face.side, scene) === "in-conflict");
  // The two sides of an equality are one plane, with one label.
  const named = new Map(
    front.filter(isNamed).map((face: Face): [string, Face] => [sideLabel(face.side), face]),
  );
  // The planes of a conflict cross in the middle, so each is labelled towards its outermost corner.
  const homeOf = (corners: readonly Point[]): Point => {
    if (scene.geometry.shape !== "empty") return centre(corners);
    const middle = fromBox([0.5, 0.5, 0.5]);
    const [outermost] = corners.toSorted(
      (a: Point, b: Point): number => distance(b, middle) - distance(a, middle),
    );
    return between(centre(corners), outermost, 0.75);
  };
  const labels = [...named]
    .slice(0, MOST_NAMES)
    .map(
      ([text, { side, corners }]: [string, Face], k: number): VNode => (
        <Label
          key={k}
          kind={`of-constraint ${stateOf(side, scene)}`}
          text={text}
          place={placer.onPoint(text, homeOf(corners.map(fromBox)))}
        />
      ),
    );
  return [
    ...labels,
    ...labelAxes(placer, scene, body, camera, lens),
    ...markLabel(placer, scene, "bestWhole", lens, times(corner, 0.5)),
    ...markLabel(placer, scene, "here", lens, times(corner, 0.5)),
  ];
}

/** The pieces and dividers, each as one path of its faces. */
function Divisions({ scene, body: { extent }, camera }: { scene: Scene; body: Body; camera: Camera }): VNode {
  const { geometry, pieces = [], dividers = [] } = scene;
  const outline = (faces: readonly Face[]): string =>
    faces.map(({ corners }: Face): string => toPath(corners.map(camera.fromBox), true)).join("");
  const facing = ({ side }: Face): boolean => dot(side.normal, camera.toViewer) > 0;
  return (
    <g>
      {pieces.map(
        ({ slabs, kind }: Piece, k: number): VNode => (
          <path
            key={k}
            class={`piece ${kind}`}
            d={outline(facesOf([...geometry.slabs, ...slabs], extent).filter(facing))}
          />
        ),
      )}
      {dividers.map(
        ({ slab, kind }: Divider, k: number): VNode => (
          <path
            key={k}
            class={`divider section ${kind}`}
            d={outline(sectionsOf(slab, geometry.slabs, extent))}
          />
        ),
      )}
    </g>
  );
}

interface SideProps extends DrawingProps {
  readonly body: Body;
  readonly bearing: Bearing;
  readonly zoom: Zoom;
}

function FromOneSide({ scene, size, numbers, body, bearing, zoom }: SideProps): VNode {
  const { geometry, ray } = scene;
  const { extent, faces, origin, axisEnds } = body;
  const camera = aimCamera(bearing, body.outermost, origin, size, zoom);
  const { fromBox, toViewer, light } = camera;
  const project = (point: Point): Point => fromBox(toBox(extent, point));
  const plot = { left: 0, right: size.width, top: 0, bottom: size.height };
  const lens = { project, edges: edgesOf(plot), notation: notationFor(extent, numbers) };
  const front = faces.filter(
    ({ side }: Face): boolean => geometry.shape === "empty" || dot(side.normal, toViewer) > 0,
  );
  const back = faces.filter((face: Face): boolean => !front.includes(face));
  const draw = ({ side, corners }: Face, k: number): VNode => (
    <path
      key={k}
      class={`face ${side.slab === undefined ? "open" : stateOf(side, scene)}`}
      fill-opacity={
        (geometry.shape === "empty" ? 0.5 : 1) * (0.36 - 0.26 * Math.abs(dot(side.normal, light)))
      }
      d={toPath(corners.map(fromBox), true)}
    />
  );
  return (
    <svg
      class={`picture solid ${scene.pieces?.length ? "divided" : ""}`}
      {...size}
      role="img"
      aria-label={describeScene(scene, lens.notation)}
    >
      <Forbidden scene={scene} plot={plot} />
      {axisEnds.map(
        (end: Point, k: number): VNode => (
          <Arrow key={k} kind="axis" from={fromBox(origin)} to={fromBox(end)} />
        ),
      )}
      <g class="back">{back.map(draw)}</g>
      <SpaceLattice
        geometry={geometry}
        extent={extent}
        project={project}
        corner={[size.width - 6, size.height - 6]}
      />
      {front.map(draw)}
      <Divisions scene={scene} body={body} camera={camera} />
      <Vertices points={geometry.vertices.map(project)} />
      {/* A new key keeps the current point from gliding after the picture when that moves. */}
      <Overlay
        key={[...bearing, zoom.k, zoom.x, zoom.y].join()}
        scene={scene}
        lens={lens}
        ray={ray && [ray.from, rayEnd(extent, ray.from, ray.direction)].map(project)}
      />
      {annotate(scene, body, front, camera, lens, [size.width, size.height])}
    </svg>
  );
}

/** A model with three variables. Each axis has its own scale. */
export function Solid(props: DrawingProps): VNode {
  const body = useMemo((): Body => buildBody(props.scene), [props.scene]);
  const [turned, setTurned] = useState<Bearing | undefined>(undefined);
  const first = firstBearing(body.flatNormal);
  const turn = ([right, down]: Point): void =>
    setTurned(
      ([around, above]: Bearing = first): Bearing => [
        around - right * RADIANS_PER_PIXEL,
        Math.max(-Math.PI / 2, Math.min(Math.PI / 2, above + down * RADIANS_PER_PIXEL)),
      ],
    );
  const turning = { isTurned: turned !== undefined, turn, reset: (): void => setTurned(undefined) };
  return (
    <Viewport label="The region in three dimensions" closest={CLOSEST_ZOOM} turning={turning}>
      {(zoom: Zoom): VNode => <FromOneSide {...props} body={body} bearing={turned ?? first} zoom={zoom} />}
    </Viewport>
  );
}
