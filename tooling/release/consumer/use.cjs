// What both ways of loading must be able to do.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");

module.exports = async ({ solve, verify, ParseError }, { solveAsync }) => {
  const text = readFileSync("two-products.lp", "utf8");
  const result = solve(text);
  assert.equal(result.objective, 6.5);
  assert.equal(verify(text, result).valid, true);
  assert.equal((await solveAsync(text, { exact: true })).objective.toFraction(), "13/2");
  await assert.rejects(solveAsync("maximize x subject to x <="), ParseError);
  console.log("solved");
};
