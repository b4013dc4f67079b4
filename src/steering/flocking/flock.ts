import type { Vector2D } from '../../common/plane.ts';
import type { LayerPlan } from './layers.ts';
import type { Kind, Scenery } from './options.ts';

/** The columns of the agent store that flocking reads and writes. */
interface Flockers {
  id: Int32Array;
  group: Int32Array;
  walked: Float64Array;
  parent: Int32Array;
  wanderAngle: Float64Array;
  flockForce: Float64Array;
  forceFloor: Int32Array;
  forceSteps: Uint8Array;
  flockObject: Int32Array;
}

/** What flocking knows of a whole crowd. It is shared by the floors, so it goes with an agent. */
export class Flock {
  /** By group. */
  readonly kinds: readonly Kind[];
  /** By layer. */
  readonly parentLayers: readonly number[];
  readonly agents: Flockers;
  readonly random: (agent: number) => number;
  /** Floors so far, which numbers them from 1. */
  floorCount = 0;

  constructor(
    { kinds, parentLayers }: Pick<Flock, 'kinds' | 'parentLayers'>,
    agents: Flockers,
    random: (agent: number) => number,
  ) {
    this.kinds = kinds;
    this.parentLayers = parentLayers;
    this.agents = agents;
    this.random = random;
  }

  kindOf(agent: number): Kind {
    return this.kinds[this.agents.group[agent]];
  }

  /** What each layer must hold on a floor with this scenery. */
  planLayers(scenery: readonly Scenery[]): LayerPlan[] {
    const plans = this.parentLayers.map((parent) => ({ parent, perception: 0, radius: 0 }));
    const hold = (layer: number, radius: number, perception = 0): void => {
      plans[layer].radius = Math.max(plans[layer].radius, radius);
      plans[layer].perception = Math.max(plans[layer].perception, perception);
    };
    for (const { layer, legLayer, body, perception } of this.kinds) {
      hold(layer, body.radius, perception);
      if (body.legs) hold(legLayer, body.legs.radius);
    }
    for (const { layer, radius } of scenery) hold(layer, radius);
    return plans;
  }
}

/** What flocking needs to know in the coordinates of one floor. */
export interface Pasture {
  scenery: readonly Scenery[];
  /** Writes the unit direction that an agent faces. */
  headingOf(agent: number, result: Vector2D): void;
  /** Where an agent seeks or arrives, if that is on this floor. */
  targetOf(agent: number): Vector2D | undefined;
}
