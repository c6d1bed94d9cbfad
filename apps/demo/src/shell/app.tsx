import type { VNode } from "preact";
import { SearchChart } from "../results/search-chart.js";
import { presenting, tab } from "../state/tabs.js";
import { Header } from "./header.js";
import { ModelPanel } from "./model-panel.js";
import { Panel, Tabs } from "./tabs.js";
import { RuleWarning, Verdict } from "./verdict.js";

export function App(): VNode {
  return (
    <>
      <Header />
      <main class={presenting.value ? "presenting" : ""}>
        <ModelPanel />
        <section class="work" aria-labelledby="work-title">
          <h2 id="work-title" class="unseen">
            Solution
          </h2>
          <div class="bar top">
            <Verdict />
            <Tabs />
          </div>
          <RuleWarning />
          <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
            <SearchChart />
            <Panel />
          </div>
        </section>
      </main>
    </>
  );
}
