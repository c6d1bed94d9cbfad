// Reads and solves one file in a process of its own, so that its peak memory is its own too.
import { readFileSync } from "node:fs";
import { parse, solve } from "pivotkit";

const began = performance.now();
const model = parse(readFileSync(process.argv[2], "utf8"));
const read = performance.now();
const megabytesToRead = process.resourceUsage().maxRSS / 1024;
const { status } = solve(model);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(
  JSON.stringify({
    status,
    reading: read - began,
    solving: performance.now() - read,
    megabytesToRead,
    megabytes,
  }),
);
