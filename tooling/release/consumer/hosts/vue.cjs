// Vue keeps state in proxies, which cannot be posted to a worker.
const assert = require("node:assert/strict");
const { createModel, solve } = require("pivotkit");
const { solveAsync } = require("pivotkit/async");
const { ref } = require("vue");

async function solveFromState() {
  const plain = {
    sense: "max",
    objective: { x: "1/3", y: 1 },
    constraints: { wood: { terms: { x: 1, y: 6 }, max: 4 } },
  };
  const { basis, values } = solve(plain, { exact: true });
  for (const model of [ref(plain), ref(createModel(plain))]) {
    for (const options of [ref({ basis, tolerances: { feasibility: 1e-8 } }), ref({ start: values })]) {
      const { objective } = await solveAsync(model.value, { ...options.value, exact: true });
      assert.equal(objective.toFraction(), "4/3");
    }
  }
  console.log("solved");
}

solveFromState();
