import type { Vector2D } from '../../common/plane.ts';
import type { LayerPlan } from './layers.ts';
import type { Kind, Scenery } from './options.ts';

/** What flocking knows of a whole crowd, by agent. It is shared by the floors, so it goes with an agent. */
export class Flock {
  /** By group. */
  readonly kinds: readonly Kind[];
  /** By layer. */
  readonly parentLayers: readonly number[];
  readonly group: Uint32Array;
  /** Metres, which set the gait. */
  readonly walked: Float64Array;
  readonly random: (agent: number) => number;
  /** The agent that each shelters under, or -1. */
  readonly parents: Int32Array;
  readonly wanderAngles: Float64Array;
  /** x, y: the force from its last behaviour update, with the floor that it holds on and for how many steps. */
  readonly forces: Float64Array;
  readonly heldOn: Int32Array;
  readonly heldFor: Uint8Array;
  /** Its body's offset among the objects of the floor that filed it last. */
  readonly bodies: Int32Array;
  /** Floors so far, which numbers them from 1. */
  floorCount = 0;

  constructor(
    kinds: readonly Kind[],
    parentLayers: readonly number[],
    { group, walked }: { group: Uint32Array; walked: Float64Array },
    random: (agent: number) => number,
  ) {
    const count = group.length;
    this.kinds = kinds;
    this.parentLayers = parentLayers;
    this.group = group;
    this.walked = walked;
    this.random = random;
    this.parents = new Int32Array(count).fill(-1);
    this.wanderAngles = new Float64Array(count).map((_, agent) => 2 * Math.PI * random(agent));
    this.forces = new Float64Array(2 * count);
    this.heldOn = new Int32Array(count);
    this.heldFor = new Uint8Array(count);
    this.bodies = new Int32Array(count);
  }

  kindOf(agent: number): Kind {
    return this.kinds[this.group[agent]];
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
