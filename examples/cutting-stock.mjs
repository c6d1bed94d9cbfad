// Cutting stock by column generation (Gilmore and Gomory, 1961). Each variable is a pattern for cutting one roll.
// The solver stays open: the duals price the pieces, a knapsack finds the pattern worth most, and it is added.
//   npm run build && node examples/cutting-stock.mjs
import { openSolver, solve } from "pivotkit";

const ROLL = 100;
const orders = [
  { width: 45, count: 97 },
  { width: 36, count: 610 },
  { width: 31, count: 395 },
  { width: 14, count: 211 },
];
const byWidth = (amountOf) => Object.fromEntries(orders.map((order) => [`w${order.width}`, amountOf(order)]));

const master = openSolver({
  sense: "min",
  objective: {},
  constraints: byWidth(({ count }) => ({ terms: {}, min: count })),
});

function addPattern(pieces) {
  const name = orders.flatMap(({ width }) => Array(pieces[`w${width}`] ?? 0).fill(width)).join("+");
  master.addVariables({ [name]: { cost: 1, terms: pieces } });
}

function mostValuablePattern(prices) {
  return solve({
    sense: "max",
    objective: prices,
    constraints: { roll: { terms: byWidth(({ width }) => width), max: ROLL } },
    variables: byWidth(() => ({ integer: true })),
  });
}

for (const { width } of orders) addPattern({ [`w${width}`]: Math.floor(ROLL / width) });

let plan;
for (;;) {
  plan = master.solve();
  console.log(`${plan.objective.toFixed(2)} rolls, after ${plan.iterations} pivots`);
  const pattern = mostValuablePattern(plan.duals);
  // A pattern costs one roll, so it helps only if its pieces are worth more than that.
  if (pattern.objective <= 1 + 1e-6) break;
  addPattern(pattern.values);
}

for (const [pattern, rolls] of Object.entries(plan.values)) {
  if (rolls > 0) console.log(`${rolls.toFixed(2).padStart(8)} × ${pattern}`);
}
console.log(`No plan needs fewer than ${Math.ceil(plan.objective)} rolls.`);
