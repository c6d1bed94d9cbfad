import { ParseError } from "pivotkit";
import { solveAsync } from "pivotkit/async";
import text from "./two-products.lp?raw";

async function tryEverything() {
  const { objective } = await solveAsync(text, { exact: true });
  const refusal = await solveAsync("maximize x subject to x <=").catch((error) => error);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const abort = await solveAsync(text, options).catch((error) => error);
  return [objective.toFraction(), refusal instanceof ParseError, abort.name].join(" ");
}

const output = document.createElement("output");
output.textContent = await tryEverything().catch(String);
document.body.append(output);
