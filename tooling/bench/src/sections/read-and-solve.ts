// Reads and solves one file in a process of its own, so that its peak memory is its own too.
import { existsSync, readFileSync } from "node:fs";
import { parse, solve } from "pivotkit";

/** On Linux, `maxRSS` starts from the parent's size, so the kernel's own record is read where there is one. */
function peakMegabytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

const began = performance.now();
const model = parse(readFileSync(process.argv[2], "utf8"));
const read = performance.now();
const megabytesToRead = peakMegabytes();
const { status } = solve(model);
const megabytes = peakMegabytes();
console.log(
  JSON.stringify({
    status,
    reading: read - began,
    solving: performance.now() - read,
    megabytesToRead,
    megabytes,
  }),
);
