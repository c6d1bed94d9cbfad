import { openHighs, seededRandom } from "@pivotkit/testing";

const highs = await openHighs();

/** A small model by columns, which both packages can read. Its objective is "gain". */
export function seededModel(seed, { integers = false, free = false } = {}) {
  const random = seededRandom(seed);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const constraints = {};
  for (let i = between(1, 4); i > 0; i--) {
    const low = between(-5, 12);
    const kinds = [
      { max: low + 20 },
      { max: low + 9 },
      { min: low },
      { min: low, max: low + 9 },
      { equal: low },
    ];
    constraints[`c${i}`] = kinds[between(0, 4)];
  }
  const rows = Object.keys(constraints);
  const model = {
    sense: random() < 0.5 ? "max" : "min",
    constraints,
    variables: {},
    ints: [],
    binaries: [],
    free: [],
  };
  for (let j = between(2, 6); j > 0; j--) {
    const name = `x${j}`;
    const column = { gain: between(-10, 18) / 2 };
    for (const row of rows) if (random() < 0.75) column[row] = between(-3, 7);
    model.variables[name] = column;
    const kind = random();
    if (integers && kind < 0.25) model.binaries.push(name);
    else if (integers && kind < 0.75) model.ints.push(name);
    else if (free && kind > 0.8) model.free.push(name);
    // The real packages can search without end where a variable has no bounds.
    if (integers) {
      column[`own${j}`] = 1;
      constraints[`own${j}`] = { min: -12, max: 12 };
    }
  }
  return model;
}

/** HiGHS's verdict and objective. */
export function judge({ sense, constraints, variables, ints, binaries, free }) {
  const sum = (row) =>
    Object.entries(variables)
      .map(([name, column]) => `${column[row] < 0 ? "-" : "+"} ${Math.abs(column[row] ?? 0)} ${name}`)
      .join(" ");
  const rows = Object.entries(constraints).flatMap(([row, { equal, min = equal, max = equal }]) => [
    min === undefined ? "" : `${sum(row)} >= ${min}`,
    max === undefined ? "" : `${sum(row)} <= ${max}`,
  ]);
  const bounds = [...free.map((name) => `${name} free`), ...binaries.map((name) => `${name} <= 1`)];
  const run = (objective) =>
    highs.solve(
      [
        sense,
        `obj: ${objective}`,
        "st",
        ...rows,
        "bounds",
        ...bounds,
        "general",
        ...ints,
        ...binaries,
        "end",
      ].join("\n"),
      { mip_rel_gap: 0 },
    );
  const { Status, ObjectiveValue } = run(sum("gain"));
  if (Status === "Optimal") return { status: "optimal", objective: ObjectiveValue };
  return { status: run(sum("nothing")).Status === "Optimal" ? "unbounded" : "infeasible" };
}

export function total({ variables }, values, row) {
  return Object.entries(variables).reduce(
    (sum, [name, column]) => sum + (column[row] ?? 0) * (values[name] ?? 0),
    0,
  );
}

/** The constraints and variables whose conditions the point breaks. */
export function broken(model, values) {
  const rows = Object.entries(model.constraints).filter(([row, { equal, min = equal, max = equal }]) => {
    const activity = total(model, values, row);
    return activity < min - 1e-5 || activity > max + 1e-5;
  });
  const columns = Object.keys(model.variables).filter((name) => {
    const value = values[name] ?? 0;
    if (model.binaries.includes(name)) return value !== 0 && value !== 1;
    return (
      (value < 0 && !model.free.includes(name)) || (model.ints.includes(name) && !Number.isInteger(value))
    );
  });
  return [...rows.map(([row]) => row), ...columns];
}

export const workshop = {
  constraints: { wood: { max: 4 }, labour: { max: 6 } },
  variables: { chairs: { profit: 3, wood: 2, labour: 2 }, tables: { profit: 2, wood: 1, labour: 3 } },
};

/** Equations in binaries that one point meets, and that no root node settles. */
export function marketSplit() {
  const random = seededRandom(5);
  const rows = ["a", "b", "c", "d", "e", "f"];
  const columns = Array.from({ length: 50 }, () =>
    Object.fromEntries(rows.map((row) => [row, Math.floor(random() * 100)])),
  );
  const target = (row) => columns.reduce((sum, column, j) => sum + (j % 2) * column[row], 0);
  return {
    constraints: Object.fromEntries(rows.map((row) => [row, { equal: target(row) }])),
    variables: Object.fromEntries(columns.map((column, j) => [`x${j}`, column])),
  };
}
