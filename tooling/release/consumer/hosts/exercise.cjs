// What solveAsync must be able to do in every host. It gives "solved", or what went wrong.
const TEXT = "maximize 3 x + 2 y subject to\n wood: 2 x + y <= 4\n labour: 2 x + 3 y <= 6";

/** A market split problem (Cornuéjols and Dawande, 1999): points come at once, and a proof takes hours. */
function marketSplit() {
  let seed = 1;
  const weight = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 100;
  };
  const names = Array.from({ length: 60 }, (_, j) => `x${j}`);
  const slacks = Array.from({ length: 7 }, (_, i) => `short${i}`);
  const rows = slacks.map(
    (slack) => `${names.map((name) => `${weight()} ${name}`).join(" + ")} + ${slack} = 1500`,
  );
  return `minimize ${slacks.join(" + ")}\nsubject to\n${rows.join("\n")}\nbinary ${names.join(" ")}`;
}

module.exports = async ({ ParseError, verify }, { solveAsync }) => {
  const { objective } = await solveAsync(TEXT, { exact: true, timeLimit: 600, signal: null });
  if (objective.toFraction() !== "13/2") return `the optimum is ${objective}`;

  const refusal = await solveAsync("maximize x subject to x <=").catch((error) => error);
  if (!(refusal instanceof ParseError)) return `the refusal is ${refusal}`;

  const model = marketSplit();
  const controller = new AbortController();
  const stopped = await solveAsync(model, { stop: controller.signal, onSolution: () => controller.abort() });
  const isWhole = stopped.bound <= stopped.objective && verify(model, stopped).proves === "feasible";
  return stopped.status === "cancelled" && isWhole
    ? "solved"
    : `the stopped solve gave ${JSON.stringify(stopped)}`;
};
