import type { Ray } from 'three';
import type { Stage } from '../stage/stage.ts';

/** Pixels that a pointer may wander and still click. */
const CLICK_SLACK = 6;
/** A click waits this many milliseconds to see whether it is the first of two. */
const DOUBLE_CLICK_MS = 280;

/** Takes a ray for each place that the pointer is dragged through. */
export type Drag = (ray: Ray) => void;

interface PointerListener {
  /** Gives a drag to keep the press from the camera. */
  onPress(ray: Ray): Drag | undefined;
  onHover(ray: Ray): void;
  onClick(ray: Ray): void;
  onDoubleClick(ray: Ray): void;
}

/** Tells clicks, double clicks and drags apart, for a mouse and a finger alike. */
export function watchPointer(stage: Stage, listener: PointerListener): void {
  const { canvas, camera } = stage;
  const rayOf = (event: PointerEvent): Ray => stage.rayThrough(event.clientX, event.clientY);
  const distance = (first: PointerEvent, second: PointerEvent): number =>
    Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY);
  let press: { event: PointerEvent; drag: Drag | undefined } | undefined;
  let click: { event: PointerEvent; timer: ReturnType<typeof setTimeout> } | undefined;

  const begin = (event: PointerEvent): void => {
    const isPlain = event.isPrimary && event.button === 0;
    press = isPlain ? { event, drag: listener.onPress(rayOf(event)) } : undefined;
    camera.yieldDrags(press?.drag !== undefined);
    press?.drag?.(rayOf(event));
  };
  // Before the camera's own listener, which must know by then whether the press is its to use.
  canvas.addEventListener('pointerdown', begin, { capture: true });
  canvas.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) listener.onHover(rayOf(event));
    if (!press || distance(press.event, event) <= (press.drag ? 0 : CLICK_SLACK)) return;
    press.drag?.(rayOf(event));
    press = press.drag && { event, drag: press.drag };
  });
  canvas.addEventListener('pointercancel', () => {
    press = undefined;
  });
  canvas.addEventListener('pointerup', (event) => {
    const isClick = press !== undefined && !press.drag;
    press = undefined;
    if (!isClick) return;
    const ray = rayOf(event);
    clearTimeout(click?.timer);
    const isSecond = click && event.timeStamp - click.event.timeStamp < 2 * DOUBLE_CLICK_MS;
    if (click && isSecond && distance(click.event, event) < 4 * CLICK_SLACK) {
      click = undefined;
      listener.onDoubleClick(ray);
    } else click = { event, timer: setTimeout(() => listener.onClick(ray), DOUBLE_CLICK_MS) };
  });
}
