import { Vector3 } from 'three';
import { faceNormal } from '../../surface/atlas.ts';
import { centroidOf } from '../../surface/half-edges.ts';
import type { Surface } from '../../surface/surface.ts';

const SAMPLES = 300;
/** With less of its ground than this in view, a crowd is as good as hidden. */
const LEAST_VISIBLE_SHARE = 0.1;
/** Radians between one sample's bearing and the next: the golden angle, which spreads them evenly. */
const TURN = Math.PI * (3 - Math.sqrt(5));

/** Whether the model itself hides its walkable ground from a camera outside and somewhat above, as a cave does. */
export function isEnclosed(surface: Surface): boolean {
  const { parts, occluders, body, area, up } = surface;
  const [head, normal, towardsCamera] = [new Vector3(), new Vector3(), new Vector3()];
  let [at, visible] = [0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    while (parts.areaBefore[at + 1] < (area * (sample + 0.5)) / SAMPLES) at++;
    const face = parts.faces.items[at];
    centroidOf(surface, face, head).addScaledVector(faceNormal(surface, face, normal), body.height / 2);
    const [across, along] = [Math.cos(TURN * sample), Math.sin(TURN * sample)];
    towardsCamera.set(across, up === 'y' ? 0.6 : along, up === 'y' ? along : 0.6).normalize();
    if (!occluders.blocks(head, towardsCamera, Number.POSITIVE_INFINITY)) visible++;
  }
  return visible < LEAST_VISIBLE_SHARE * SAMPLES;
}
