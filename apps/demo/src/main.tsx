import { render } from "preact";
import { App } from "./shell/app.js";
import { acceptDrops } from "./shell/drop.js";
import { restoreTheme } from "./shell/theme.js";
import { openLink, restore } from "./state/opening.js";
import { startSolving } from "./state/solving.js";
import { startStepping } from "./state/stepping.js";

async function start(): Promise<void> {
  restoreTheme();
  await restore();
  await openLink();
  startSolving();
  startStepping();
  acceptDrops();
  window.addEventListener("hashchange", openLink);
  render(<App />, document.getElementById("app") as HTMLElement);
}

void start();
