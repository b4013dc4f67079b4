import { MathUtils, type Vector3 } from 'three';
import { type Patch, pointOn, type Span } from '../../geometry/floor-tiles.ts';
import { evenSteps, pairsOf } from '../../geometry/grid.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { beam, box } from '../../geometry/solids.ts';
import type { Stair } from './plan.ts';

const RISERS = 10;
const THICKNESS = 0.24;
const RAIL_HEIGHT = 1;
const RAIL_THICKNESS = 0.08;

export function stairSteps({ lowerFlight, landing, upperFlight }: Stair): Mesh[] {
  const [height] = landing.heights;
  return [
    ...flightSteps(lowerFlight),
    box(landing, [height - THICKNESS, height]),
    ...flightSteps(upperFlight),
  ];
}

/** Runs round the well between the flights, and on to the foot of the next stair. */
export function stairRails({ lowerFlight, upperFlight }: Stair): Mesh[] {
  const up = climbAlong(lowerFlight, lowerFlight.x[1] + RAIL_THICKNESS / 2);
  const onward = climbAlong(upperFlight, upperFlight.x[0] - RAIL_THICKNESS / 2);
  return railAlong([...up, ...onward, up[0].clone().setY(onward[1].y)]);
}

/** Closes the top lobby where another flight would start. */
export function topRail({ lowerFlight }: Stair): Mesh[] {
  return railAlong(lowerFlight.x.map((x) => climbAlong(lowerFlight, x)[0]));
}

/** The ramp that people walk passes through the middle of each tread, so feet are off by half a riser at most. */
function flightSteps({ x, z, heights }: Patch): Mesh[] {
  const halfTread = (z[1] - z[0]) / RISERS / 2;
  const tops = evenSteps(...heights, RISERS);
  return evenSteps(...z, RISERS).map((middle, step) => {
    const tread = [middle - halfTread, middle + halfTread].map((end) => MathUtils.clamp(end, ...z)) as Span;
    return box({ x, z: tread }, [tops[step] - THICKNESS, tops[step]]);
  });
}

/** The foot and the head of a flight. */
function climbAlong(flight: Patch, x: number): Vector3[] {
  return flight.z.map((z) => pointOn(flight, x, z)).sort((first, second) => first.y - second.y);
}

function railAlong(feet: Vector3[]): Mesh[] {
  const around = (middle: number): Span => [middle - RAIL_THICKNESS / 4, middle + RAIL_THICKNESS / 4];
  const posts = feet
    .slice(0, -1)
    .map(({ x, y, z }) => box({ x: around(x), z: around(z) }, [y, y + RAIL_HEIGHT]));
  const tops = feet.map((foot) => foot.clone().setY(foot.y + RAIL_HEIGHT));
  return [...posts, ...pairsOf(tops).map(([from, to]) => beam(from, to, RAIL_THICKNESS, RAIL_THICKNESS))];
}
