// Packs the most useful rucksack within 12 kg, and lists the two next best loads.
//   node examples/integer/knapsack.mjs
import { solve } from "pivotkit";

const items = {
  tent: { kilograms: 4.2, use: 90 },
  sleepingBag: { kilograms: 1.9, use: 85 },
  stove: { kilograms: 1.4, use: 50 },
  rope: { kilograms: 3.1, use: 45 },
  camera: { kilograms: 1.6, use: 30 },
  book: { kilograms: 0.7, use: 12 },
  water: { kilograms: 1, use: 26, available: 3 },
  meal: { kilograms: 0.6, use: 17, available: 4 },
};

const perItem = (pick) => Object.fromEntries(Object.entries(items).map(([name, item]) => [name, pick(item)]));

const result = solve(
  {
    sense: "max",
    objective: perItem((item) => item.use),
    constraints: { weight: { terms: perItem((item) => item.kilograms), max: 12 } },
    variables: perItem((item) => ({ max: item.available ?? 1, integer: true })),
  },
  { solutions: 3 },
);

console.log(result.status);
for (const { objective, values } of result.solutions) {
  const load = Object.entries(values).filter(([, count]) => count > 0);
  console.log(`${objective}: ${load.map(([name, count]) => `${count} ${name}`).join(", ")}`);
}
