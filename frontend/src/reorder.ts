// A handle that moves an item among its siblings, by dragging or with the arrow keys.

import { mdiDragVertical } from "@mdi/js";
import { html } from "lit";
import { icon } from "./shared/ui";
import { t } from "./shared/words";

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  const result = [...items];
  result.splice(to, 0, ...result.splice(from, 1));
  return result;
}

/** Returns the items of the handle's list, which have the attribute `data-movable`. */
function listOf(handle: HTMLElement): { items: HTMLElement[]; item: HTMLElement } {
  const item =
    handle.closest<HTMLElement>("[data-movable]") ??
    ((handle.getRootNode() as ShadowRoot).host as HTMLElement);
  const items = item.parentElement?.querySelectorAll<HTMLElement>(":scope > [data-movable]");
  return { items: [...(items ?? [])], item };
}

function drag(start: PointerEvent, move: (to: number) => void): void {
  if (start.button !== 0) return;
  const handle = start.currentTarget as HTMLElement;
  const { items, item } = listOf(handle);
  const places = items.map((each) => each.getBoundingClientRect());
  const list = item.parentElement as HTMLElement;
  const [listTop, from] = [list.getBoundingClientRect().top, items.indexOf(item)];
  const inColumn = places.every((place) => place.left === places[0]?.left);
  const dragging = new AbortController();
  let to = from;

  // How far another item moves to make room.
  const shift = (index: number): string => {
    const step = Number(index >= to && index < from) - Number(index <= to && index > from);
    const [here, there, own] = [places[index], places[index + step], places[from]];
    if (!step || !here || !there || !own) return "";
    if (inColumn)
      return `0 ${step * (own.height + (parseFloat(getComputedStyle(list).rowGap) || 0))}px`;
    return `${there.left - here.left}px ${there.top - here.top}px`;
  };
  const follow = (event: PointerEvent) => {
    const [x, y] = [event.x, event.y + listTop - list.getBoundingClientRect().top];
    const over = places.findIndex(
      (p) => x >= p.left && x <= p.right && y >= p.top && y <= p.bottom,
    );
    if (over >= 0) to = over;
    items.forEach((each, index) => {
      each.style.cssText = `transition: translate 0.15s; translate: ${shift(index) || "none"}`;
    });
    const across = inColumn ? 0 : x - start.x;
    item.style.cssText = `position: relative; z-index: 2; opacity: 0.9;
      translate: ${across}px ${y - start.y}px`;
  };
  const end = (event: PointerEvent) => {
    dragging.abort();
    for (const each of items) each.style.cssText = "";
    if (event.type === "pointerup" && to !== from) move(to);
  };

  handle.setPointerCapture(start.pointerId);
  handle.addEventListener("pointermove", follow, dragging);
  handle.addEventListener("pointerup", end, dragging);
  handle.addEventListener("pointercancel", end, dragging);
}

function keyDown(event: KeyboardEvent, move: (to: number) => void): void {
  const handle = event.currentTarget as HTMLElement;
  const right = getComputedStyle(handle).direction === "rtl" ? -1 : 1;
  const step = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -right, ArrowRight: right }[event.key];
  if (!step) return;
  event.preventDefault();
  const { items, item } = listOf(handle);
  const to = items.indexOf(item) + step;
  if (!items[to]) return;
  move(to);
  setTimeout(() => handle.focus()); // An element loses the focus when it is moved.
}

export const dragHandle = (name: string, move: (to: number) => void) =>
  html`<button
    class="icon handle"
    title=${t("common.move_help")}
    aria-label=${t("common.move", { name })}
    @pointerdown=${(event: PointerEvent) => drag(event, move)}
    @keydown=${(event: KeyboardEvent) => keyDown(event, move)}
  >${icon(mdiDragVertical)}</button>`;
