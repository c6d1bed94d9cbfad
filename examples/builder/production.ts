// Plans production and shipping. A plant costs something to open, runs only in batches of a least size, and has a
// cost curve that first falls and then rises. A market may be left short, at a price.
//   npx tsx examples/builder/production.ts
import { model, sum } from "pivotkit/builder";

interface Plant {
  readonly name: string;
  readonly opening: number;
  readonly batch: number;
  /** The cost of making so many units, as [units, cost]. The last point is the plant's capacity. */
  readonly curve: readonly (readonly [number, number])[];
}

const plants: readonly Plant[] = [
  {
    name: "north",
    opening: 900,
    batch: 40,
    curve: [
      [0, 0],
      [50, 600],
      [120, 1160],
      [160, 1800],
    ],
  },
  {
    name: "south",
    opening: 500,
    batch: 60,
    curve: [
      [0, 0],
      [40, 560],
      [100, 1160],
      [130, 1700],
    ],
  },
  {
    name: "east",
    opening: 1400,
    batch: 30,
    curve: [
      [0, 0],
      [60, 600],
      [200, 1580],
    ],
  },
];
const markets = [
  { name: "harbour", demand: 90, lostSale: 40 },
  { name: "hills", demand: 70, lostSale: 30 },
  { name: "valley", demand: 110, lostSale: 45 },
];
const lanes = [
  { from: "north", to: "harbour", freight: 2 },
  { from: "north", to: "hills", freight: 4 },
  { from: "south", to: "hills", freight: 3 },
  { from: "south", to: "valley", freight: 2 },
  { from: "east", to: "harbour", freight: 5 },
  { from: "east", to: "valley", freight: 4 },
];

const m = model("production");
const open = m.binaries("open", plants);
const make = m.variables("make", plants);
const ship = m.variables("ship", lanes, { key: (lane) => [lane.from, lane.to] });

m.constraints("batch", plants, (plant) => open.at(plant).implies(make.at(plant).atLeast(plant.batch)));
m.constraints("closed", plants, (plant) => open.at(plant).not().implies(make.at(plant).equals(0)));
m.constraints("shipped", plants, (plant) => ship.sum({ from: plant.name }).equals(make.at(plant)));
const short = m.softConstraints("demand", markets, (market) =>
  ship.sum({ to: market.name }).atLeast(market.demand),
);

const costs = {
  opening: open.sum((plant) => plant.opening),
  making: sum(plants, (plant) => m.piecewise(make.at(plant), plant.curve)),
  freight: ship.sum((lane) => lane.freight),
  "lost sales": short.sum((market) => market.lostSale),
};
const total = sum(Object.values(costs));
const plan = m.minimize(total).solve();

const rounded = (value: number): number => Number(value.toFixed(2));
console.log(`${plan.status}: the plan costs ${rounded(plan.value(total))}`);
for (const [name, cost] of Object.entries(costs)) console.log(`  ${name}: ${rounded(plan.value(cost))}`);
for (const plant of plan.chosen(open))
  console.log(`${plant.name} makes ${rounded(plan.value(make.at(plant)))}`);
for (const { from, to, value } of plan.rows(ship))
  if (rounded(value) > 0) console.log(`  ${from} to ${to}: ${rounded(value)}`);
for (const { name, value } of plan.rows(short))
  if (rounded(value) > 0) console.log(`${name} is ${rounded(value)} short`);
