// Finds the shortest tour of random cities, and draws it.
//   node examples/integer/tour.mjs [CITIES=50] [FILE=tour.svg] [SEED=1]
//
// A binary for each pair of cities says whether the tour joins them, and each city has two neighbours. That
// still allows several separate loops. There are too many possible loops to forbid them all in advance, so
// `lazy` forbids each one when it first turns up.
import { writeFileSync } from "node:fs";
import { solve } from "pivotkit";

const [count = "50", file = "tour.svg", seed = "1"] = process.argv.slice(2);
if (!/^\d+$/.test(count) || Number(count) < 3 || !/^\d+$/.test(seed)) {
  console.error("Usage: node tour.mjs [CITIES, at least 3] [FILE] [SEED, a whole number]");
  process.exit(2);
}

let state = Number(seed);
function coordinate() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.round((state / 2 ** 32) * 1000);
}
const cities = Array.from({ length: Number(count) }, () => ({ x: coordinate(), y: coordinate() }));
const everyCity = [...cities.keys()];

const road = (a, b) => `road_${Math.min(a, b)}_${Math.max(a, b)}`;
const distance = (a, b) => Math.round(Math.hypot(cities[a].x - cities[b].x, cities[a].y - cities[b].y));
const pairs = (group) => group.flatMap((a, k) => group.slice(k + 1).map((b) => [a, b]));
const perRoad = (roads, pick) => Object.fromEntries(roads.map(([a, b]) => [road(a, b), pick(a, b)]));

/** The loops that the chosen roads make, each in the order of travel. */
function loops(values) {
  const left = new Set(everyCity);
  const found = [];
  for (const first of left) {
    const loop = [];
    for (let city = first; city !== undefined; city = [...left].find((next) => values[road(city, next)])) {
      loop.push(city);
      left.delete(city);
    }
    found.push(loop);
  }
  return found;
}

function twoNeighbours(city) {
  const roads = everyCity.filter((other) => other !== city).map((other) => [city, other]);
  return [`city_${city}`, { terms: perRoad(roads, () => 1), equal: 2 }];
}

let forbidden = 0;
function forbidLoops(values) {
  const short = loops(values).filter((loop) => loop.length <= cities.length / 2);
  return Object.fromEntries(
    short.map((loop) => [
      `loop_${++forbidden}`,
      { terms: perRoad(pairs(loop), () => 1), max: loop.length - 1 },
    ]),
  );
}

const result = solve(
  {
    sense: "min",
    objective: perRoad(pairs(everyCity), distance),
    constraints: Object.fromEntries(everyCity.map(twoNeighbours)),
    variables: perRoad(pairs(everyCity), () => ({ max: 1, integer: true })),
  },
  { lazy: forbidLoops },
);

const [tour] = loops(result.values);
const summary = `${result.status} tour of ${tour.length} cities, length ${result.objective}`;
writeFileSync(
  file,
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-30 -70 1060 1100" font-family="sans-serif">
<rect x="-30" y="-70" width="1060" height="1100" fill="white"/>
<text y="-30" font-size="28">${summary}</text>
<polygon points="${tour.map((k) => `${cities[k].x},${cities[k].y}`).join(" ")}"
  fill="none" stroke="#2563eb" stroke-width="3" stroke-linejoin="round"/>
${cities.map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="7"/>`).join("\n")}
</svg>
`,
);
console.log(summary);
console.log(`${result.nodes} nodes, ${forbidden} loops forbidden; drawn in ${file}`);
