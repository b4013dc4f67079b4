import { Box3, Vector3 } from 'three';
import type { Shape } from '../../../../src/surface/regions/shapes.ts';
import { meshFromPolygons } from '../../geometry/mesh.ts';
import type { GeneratedScene } from '../../scene.ts';
import { squareModel } from './model.ts';
import { GATE_DEPTH, HALF_GATE, HALF_WIDTH, paving, quarterTurned, SIDES } from './plan.ts';

const GROUP_SIZE = 250;

export function crossingScene(): GeneratedScene {
  const places = SIDES.flatMap(({ name }, turns) => [
    [name, stripAlong(turns, GATE_DEPTH)],
    [`${name} side`, stripAlong(turns, HALF_WIDTH - HALF_GATE)],
  ]);
  return {
    title: 'Four crowds crossing a square',
    body: 'person',
    scale: 1,
    side: 'front',
    surface: meshFromPolygons(paving()),
    render: squareModel(),
    places: Object.fromEntries(places),
    groups: SIDES.map(({ name, colour }, turns) => ({
      name: `From the ${name}`,
      colour,
      count: GROUP_SIZE,
      start: `${name} side`,
      goals: [SIDES[(turns + 2) % SIDES.length].name, name],
      onArrival: 'loop',
    })),
  };
}

function stripAlong(turns: number, depth: number): Shape {
  const corners = [new Vector3(HALF_WIDTH - depth, 0, -HALF_GATE), new Vector3(HALF_WIDTH, 2, HALF_GATE)];
  const { min, max } = new Box3().setFromPoints(corners.map((corner) => quarterTurned(corner, turns)));
  return { type: 'box', min: min.toArray(), max: max.toArray() };
}
