/**
 * Says why this version of Node cannot build the workspace, or nothing if it can. The limit is Vite's: under any
 * other version, an install leaves out its native binding. The published packages themselves run on any Node 20.
 */
export function nodeFault(version) {
  const [major, minor] = version.split(".").map(Number);
  const supported = (major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24;
  if (supported) return undefined;
  return `Building pivotkit needs Node 20.19, 22.13 or 24, or a later release of one of them. This is Node ${version}.`;
}
