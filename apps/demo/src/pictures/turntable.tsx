import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import type { Bearing } from "./camera.js";
import type { Scene } from "./scene.js";
import { Solid } from "./solid.js";

const FIRST_BEARING: Bearing = [0.42, 0.28];
const KEY_TURNS: Readonly<Record<string, Bearing>> = {
  ArrowLeft: [0.15, 0],
  ArrowRight: [-0.15, 0],
  ArrowUp: [0, -0.15],
  ArrowDown: [0, 0.15],
};
const RADIANS_PER_PIXEL = 0.009;

/** A model with three variables, to turn by dragging or with the arrow keys. Each axis has its own scale. */
export function Turntable({ scene, size }: { scene: Scene; size: Size }): VNode {
  const [bearing, setBearing] = useState(FIRST_BEARING);
  const [turning, setTurning] = useState(false);
  const pointer = useRef<Point>([0, 0]);
  const rotate = ([turn, tilt]: Bearing): void =>
    setBearing(
      (old: Bearing): Bearing => [
        old[0] + turn,
        Math.max(-Math.PI / 2, Math.min(Math.PI / 2, old[1] + tilt)),
      ],
    );
  const onPointerDown = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    (currentTarget as Element).setPointerCapture(pointerId);
    pointer.current = [clientX, clientY];
    setTurning(true);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
    rotate([
      (pointer.current[0] - clientX) * RADIANS_PER_PIXEL,
      (clientY - pointer.current[1]) * RADIANS_PER_PIXEL,
    ]);
    pointer.current = [clientX, clientY];
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(KEY_TURNS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    setTurning(true);
    rotate(KEY_TURNS[event.key]);
  };
  const rest = (): void => setTurning(false);
  return (
    <div
      class={`turntable ${turning ? "turning" : ""}`}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus, to hear the arrow keys
      tabIndex={0}
      aria-label="The region in three dimensions. The arrow keys turn it."
      {...{ onPointerDown, onPointerMove, onKeyDown }}
      onLostPointerCapture={rest}
      onKeyUp={rest}
    >
      <Solid scene={scene} size={size} bearing={bearing} />
    </div>
  );
}
