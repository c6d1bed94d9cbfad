// Prints the counts of a vitest JSON report. A file that fails before any test runs counts as one failure.
import { readFileSync } from "node:fs";

const report = JSON.parse(readFileSync(process.argv[2], "utf8"));
const brokenFiles = report.testResults.filter(
  (file) => file.status === "failed" && !file.assertionResults.some((test) => test.status === "failed"),
);
const skipped = report.numPendingTests > 0 ? `, ${report.numPendingTests} skipped` : "";
console.log(
  `${report.numPassedTests} passed, ${report.numFailedTests + brokenFiles.length} failed${skipped}`,
);
