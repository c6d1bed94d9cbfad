// The pictures' layout is pure, so it is tested here without a browser.
import { parse } from "pivotkit";
import { describe, expect, it } from "vitest";
import { inAxisOrder } from "../src/pictures/axis-order.js";
import { buildBody } from "../src/pictures/body.js";
import { aimCamera, firstBearing } from "../src/pictures/camera.js";
import { closestZoom, findDetail, layOutPlane, NO_ZOOM } from "../src/pictures/canvas.js";
import { distance, dot } from "../src/pictures/clip.js";
import { figuresOf } from "../src/pictures/figures.js";
import { stateOf } from "../src/pictures/scene.js";
import { spread } from "../src/pictures/spread.js";
import { labelWidth, TICK_GAP } from "../src/pictures/ticks.js";
import { pointLabel } from "../src/pictures/wording.js";
import { DEFAULT_SETTINGS } from "../src/settings.js";
import { planSolve, solveTask } from "../src/worker/solve.js";
import { labelFaults, SEEDS, seededModel } from "./seeded-models.js";

const DESKTOP = { width: 560, height: 560 };
const PHONE = { width: 314, height: 340 };

function sceneOf(text) {
  const heard = {};
  const task = { text, settings: DEFAULT_SETTINGS, moves: [], thorough: true };
  solveTask(planSolve(parse(text), task, undefined), (report) => Object.assign(heard, report));
  const { outline, answer, walk } = heard;
  const trails = [{ stops: walk.stops, reached: walk.stops.length }];
  return inAxisOrder({ geometry: outline.geometry, trails, ray: walk.ray, conflict: answer.conflict });
}

function tickFaults({ plot, ticks, project }, size) {
  const box = (tick, axis, left, middle) => ({
    ...tick,
    axis,
    left,
    right: left + labelWidth(tick),
    top: middle - 7,
    bottom: middle + 7,
  });
  const labels = [
    ...ticks.x.map((tick) => box(tick, 0, tick.at - labelWidth(tick) / 2, plot.bottom + 15)),
    ...ticks.y.map((tick) => box(tick, 1, plot.left - TICK_GAP - labelWidth(tick), tick.at)),
  ];
  const misplaced = labels.filter(({ text, axis, at }) => {
    const read = Number(text.replaceAll(",", "").replace("−", "-"));
    return !(Math.abs(project([read, read])[axis] - at) < 0.5);
  });
  const bare = ticks.x.length === 0 || ticks.y.length < 2;
  return [
    ...labelFaults(labels, size),
    ...misplaced.map(({ text }) => `${text} is misplaced`),
    ...(bare ? ["an axis is bare"] : []),
  ];
}

const isInView = ({ plot }, [x, y]) => x > plot.left && x < plot.right && y > plot.top && y < plot.bottom;
const clashingLines = (scene, canvas) =>
  figuresOf(scene, canvas).lines.filter(({ side }) => stateOf(side, scene) === "in-conflict");

describe("200 seeded models of two variables", () => {
  const scenes = SEEDS.map((seed) => ({ seed, scene: sceneOf(seededModel(seed)) }));

  it("are of every kind", () => {
    const count = (test) => scenes.filter(({ scene }) => test(scene)).length;
    expect(count(({ conflict }) => conflict)).toBeGreaterThan(25);
    expect(count(({ ray }) => ray)).toBeGreaterThan(15);
    expect(count(({ geometry }) => geometry.shape === "bounded")).toBeGreaterThan(50);
  });

  it.each([DESKTOP, PHONE])("have true ticks, and the path and the conflict in view, at %o", (size) => {
    for (const { seed, scene } of scenes) {
      const canvas = layOutPlane(scene, size);
      const hidden = scene.trails[0].stops.filter(({ point }) => !isInView(canvas, canvas.project(point)));
      expect({
        seed,
        faults: tickFaults(canvas, size),
        hidden,
        lines: clashingLines(scene, canvas).filter(({ ends }) => distance(...ends) > 20).length,
        ray: figuresOf(scene, canvas).ray.length,
      }).toEqual({
        seed,
        faults: [],
        hidden: [],
        lines: scene.conflict?.sides.length ?? 0,
        ray: scene.ray ? 2 : 0,
      });
    }
  });

  it("keep true ticks from the farthest zoom to the closest", () => {
    for (const { seed, scene } of scenes) {
      const first = layOutPlane(scene, PHONE);
      const zooms = [1e-6, 0.3, 40, closestZoom(first.extent)].map((k) => ({
        k,
        x: 170 * (1 - k),
        y: 150 * (1 - k),
      }));
      for (const zoom of [...zooms, findDetail(scene, first)?.zoom ?? NO_ZOOM]) {
        const faults = tickFaults(layOutPlane(scene, PHONE, zoom), PHONE);
        expect({ seed, zoom, faults }).toEqual({ seed, zoom, faults: [] });
      }
    }
  });
});

describe("conflicts", () => {
  it.each([
    ["max x + y st a: x + y >= 10 bounds x <= 3 y <= 4", ["a: x + y >= 10", "x <= 3", "y <= 4"], 3],
    ["max x + y st a: x + y <= 9 bounds 5 <= x <= 3", ["x >= 5", "x <= 3"], 2],
    ["max x + y st a: -900 <= x + y <= 1; b: x + y >= 2", ["a: -900 <= x + y <= 1", "b: x + y >= 2"], 2],
    ["max x + y st a: x + y <= 9 bounds 0.2 <= x <= 0.8 general x", ["x >= 0.2", "x <= 0.8", "x integer"], 2],
    ["max x + y st a: x + y <= -1 general x y", ["a: x + y <= -1", "x >= 0", "y >= 0"], 3],
    [
      "max x + y st a: 3 x + 3 y >= 4; b: 3 x + 3 y <= 5 bounds x <= 1000 general x y",
      ["a: 3 x + 3 y >= 4", "b: 3 x + 3 y <= 5", "x, y integer"],
      2,
    ],
  ])("hold what is needed and no more: %s", (text, lines, marked) => {
    const scene = sceneOf(text);
    const canvas = layOutPlane(scene, DESKTOP);
    expect(scene.conflict.lines).toEqual(lines);
    expect(clashingLines(scene, canvas)).toHaveLength(marked);
    expect(Math.max(...canvas.extent.span)).toBeLessThan(30);
  });
});

describe("axes and labels", () => {
  it.each([
    ["max y + x st x + y <= 1", ["x", "y"]],
    ["max x10 + x2 st x10 + x2 <= 1", ["x2", "x10"]],
    ["max tents + stoves st tents + stoves <= 1", ["tents", "stoves"]],
  ])("go in the order of the names, if they have one: %s", (text, axes) => {
    expect(sceneOf(text).geometry.axes).toEqual(axes);
  });

  it.each([
    "x + y + z = 9",
    "x - y = 0",
    "z = 2",
    "x - 2 y = -1",
    "2 y - z = 1",
    "x + y <= 3; b: x + y >= 3",
  ])("show a flat region face-on: %s", (row) => {
    const body = buildBody(sceneOf(`max x + y + z st a: ${row} bounds x <= 5 y <= 5 z <= 5`));
    const { toViewer } = aimCamera(
      firstBearing(body.flatNormal),
      body.outermost,
      body.origin,
      DESKTOP,
      NO_ZOOM,
    );
    const { normal } = body.faces.find(({ side }) => side.slab?.name === "a").side;
    expect(Math.abs(dot(normal, toViewer))).toBeGreaterThan(0.95);
  });

  it.each([
    [["3/2", "1"], "(3/2, 1)"],
    [["3/2", "100003/300000"], "≈ (1.5, 0.3333)"],
    [["-3/2", "1/10000000"], "(−1.5, 1e-7)"],
  ])("are all fractions or all decimals: %o", (exact, label) => {
    expect(pointLabel({ exact }, { numbers: "fractions", digits: 4 })).toBe(label);
  });

  it("move equal lines apart, and no others", () => {
    const lines = [
      [
        [0, 50],
        [9, 20],
      ],
      [
        [0, 50],
        [9, 80],
      ],
      [
        [0, 50],
        [9, 20],
      ],
    ];
    expect(spread(lines)).toEqual([
      [
        [0, 46.5],
        [9, 18.25],
      ],
      [
        [0, 50],
        [9, 80],
      ],
      [
        [0, 53.5],
        [9, 21.75],
      ],
    ]);
  });
});
