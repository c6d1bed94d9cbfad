// A table that is a little too wide is set in smaller type. One that still does not fit scrolls to its pivot.

const SMALLEST_SCALE = 0.78;

function shrink(container: HTMLElement): void {
  const scroller = container.querySelector(".scroller:has(> .sheet)");
  if (scroller === null || scroller.scrollWidth <= scroller.clientWidth) return;
  const scale = Number(container.style.getPropertyValue("--scale") || 1);
  const wanted = (0.98 * scale * scroller.clientWidth) / scroller.scrollWidth;
  container.style.setProperty("--scale", String(Math.max(SMALLEST_SCALE, wanted)));
}

/** Only the table scrolls, never the page. */
function revealPivot(scroller: Element): void {
  const mark = scroller.querySelector(".pivot") ?? scroller.querySelector("tr.enters, tr.leaves");
  if (mark === null || scroller.contains(document.activeElement)) return;
  const [inner, outer] = [mark.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy(
    (inner.left + inner.right - outer.left - outer.right) / 2,
    (inner.top + inner.bottom - outer.top - outer.bottom) / 2,
  );
}

/** The type only ever shrinks, so that it does not jump back and forth from step to step. */
export function fitView(container: HTMLElement): void {
  shrink(container);
  // The values are pinned beside the ratios, whose width only the browser knows.
  const ratios = container.querySelector(".tableau td.ratio");
  container.style.setProperty("--ratio-width", `${ratios?.getBoundingClientRect().width ?? 0}px`);
  for (const scroller of container.querySelectorAll(".scroller")) revealPivot(scroller);
}

export function resetFit(container: HTMLElement): void {
  container.style.removeProperty("--scale");
}
