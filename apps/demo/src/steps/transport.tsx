import type { TargetedEvent, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { isRuleless } from "../settings.js";
import { position } from "../state/solving.js";
import { goTo, playing, togglePlay } from "../state/stepping.js";
import { showCount } from "../text.js";
import { IconButton } from "../ui/icon.js";
import type { Stop, Walk } from "../worker/protocol.js";

/** Whatever needs these keys itself. A list still has up and down, so stepping works right after a choice. */
const HAS_OWN_KEYS = "input, textarea, [contenteditable], .scroller";

function stepByKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if ((event.target as Element).closest(HAS_OWN_KEYS)) return;
  if (event.target instanceof HTMLSelectElement && !event.key.startsWith("Arrow")) return;
  const now = position.peek();
  const places: Record<string, number> = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: Infinity };
  if (!Object.hasOwn(places, event.key)) return;
  event.preventDefault();
  goTo(places[event.key]);
}

function describeStop({ phase, endsPhase, iteration }: Stop, { iterations, method }: Walk): string {
  // These methods have no phases.
  if (isRuleless(method))
    return endsPhase ? "The end" : `Pivot ${showCount(iteration + 1)} of ${showCount(iterations)}`;
  const name = phase === 1 ? "Phase I" : "Phase II";
  return endsPhase
    ? `End of ${name}`
    : `${name}, pivot ${showCount(iteration + 1)} of ${showCount(iterations)}`;
}

export function Transport({ walk }: { walk: Walk }): VNode {
  useEffect((): (() => void) => {
    document.addEventListener("keydown", stepByKey);
    return (): void => document.removeEventListener("keydown", stepByKey);
  }, []);
  const [now, last] = [position.value, walk.stops.length - 1];
  const place = describeStop(walk.stops[now], walk);
  return (
    <div class="transport">
      <div class="buttons">
        <IconButton icon="first" label="First step" idle={now === 0} onClick={(): void => goTo(0)} />
        <IconButton icon="back" label="Step back" idle={now === 0} onClick={(): void => goTo(now - 1)} />
        <IconButton
          icon={playing.value ? "pause" : "play"}
          label={playing.value ? "Pause" : "Play"}
          kind="primary"
          idle={last === 0}
          onClick={togglePlay}
        />
        <IconButton
          icon="forward"
          label="Step forward"
          idle={now === last}
          onClick={(): void => goTo(now + 1)}
        />
        <IconButton icon="last" label="Last step" idle={now === last} onClick={(): void => goTo(last)} />
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={place}
        min={0}
        max={last}
        value={now}
        onInput={(event: TargetedEvent<HTMLInputElement>): void => goTo(event.currentTarget.valueAsNumber)}
      />
      <span class="place">{place}</span>
    </div>
  );
}
