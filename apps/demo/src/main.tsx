import { render } from "preact";
import { App } from "./shell/app.js";
import { acceptDrops } from "./shell/drop.js";
import { restoreTheme } from "./shell/theme.js";
import { guardWork } from "./state/filing.js";
import { openLink, restore } from "./state/opening.js";
import { clearOutdatedRaces } from "./state/racing.js";
import { startSolving } from "./state/solving.js";
import { startStepping } from "./state/stepping.js";

async function start(): Promise<void> {
  restoreTheme();
  await restore();
  guardWork();
  startSolving();
  startStepping();
  clearOutdatedRaces();
  acceptDrops();
  window.addEventListener("hashchange", openLink);
  render(<App />, document.getElementById("app") as HTMLElement);
}

void start();
