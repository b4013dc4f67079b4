import type { RosterGroup } from '../../../../src/scene/population/groups.ts';
import type { FlockingOptions, SceneryOptions } from '../../../../src/steering/flocking/settings.ts';
import type { Shape } from '../../../../src/surface/regions/shapes.ts';
import type { GeneratedScene } from '../../scene.ts';
import { CROWN_UNDERSIDE, savannahModel } from './model.ts';
import { roundTrail, STOP_COUNT, TRAIL_RADIUS, TREES, TRUNK_RADIUS, walkableGround } from './plan.ts';

const STOPS = Array.from({ length: STOP_COUNT }, (_, stop) => stop);
/** Metres. A herd turns as it enters the wide circle round a stop, and a giant nearer its middle. */
const PLACES = {
  grass: { fromMiddle: TRAIL_RADIUS + 3, radius: 13 },
  trail: { fromMiddle: TRAIL_RADIUS, radius: 6 },
};

const GIANT: FlockingOptions = {
  legLayer: 'calves',
  species: 'giant',
  space: 2,
  behaviours: { separation: 1.5, alignment: 0, cohesion: 0 },
};
const CALF: FlockingOptions = {
  layer: 'calves',
  space: 0.2,
  layerWeight: 0.5,
  behaviours: { shelter: 2, path: 0, alignment: 0, cohesion: 0 },
};
const HERD: FlockingOptions = {
  perception: 3.2,
  space: 1.1,
  strangerSpace: 0.9,
  layerWeight: 2,
  responseSeconds: 0.25,
  updateEvery: 3,
  cellLimit: 24,
  behaviours: { path: 1, alignment: 0.6, cohesion: 0.9, wander: 0.15, spread: 0.3 },
};
const FLOCK: FlockingOptions = {
  perception: 7,
  space: 1.6,
  strangerSpace: 2.4,
  layerWeight: 2.5,
  responseSeconds: 0.3,
  updateEvery: 4,
  behaviours: { path: 1, alignment: 0.6, cohesion: 0.8, wander: 0.3 },
};

export function savannahScene(): GeneratedScene {
  const places = Object.entries(PLACES).flatMap(([name, { fromMiddle, radius }]) =>
    STOPS.map((stop): [string, Shape] => [
      `${name} ${stop + 1}`,
      { type: 'sphere', centre: roundTrail(stop, fromMiddle).round().toArray(), radius },
    ]),
  );
  return {
    title: 'Giants, herds and birds on a savannah',
    body: 'person',
    scale: 1,
    side: 'front',
    surface: walkableGround(),
    render: savannahModel(),
    places: Object.fromEntries(places),
    groups: [
      giants('Old bulls', 3, 2),
      giants('Young bulls', 7, 2),
      ...family('Southern', 1, 2),
      ...family('Northern', 5, 1),
      ...herd('Gazelles', '#cf8434', 0, 200),
      ...herd('Red bucks', '#9c4f33', 2, 190),
      ...herd('Oryxes', '#ece2cf', 4, 190),
      ...herd('Dark bucks', '#614b40', 6, 180),
      flock('Egrets', '#dde9f6', 1, 80),
      flock('Flamingos', '#f58a9a', 5, 70),
    ],
    // Herds make way for calves, and both mind the giants' legs.
    layers: { calves: { parent: 'giants' }, ground: { parent: 'calves' } },
    scenery: TREES.flatMap(({ at, crownRadius }): SceneryOptions[] => [
      {
        at: at.toArray(),
        radius: crownRadius,
        layer: 'giants',
        affectsBelow: false,
        underside: CROWN_UNDERSIDE,
      },
      { at: at.toArray(), radius: TRUNK_RADIUS, layer: 'calves' },
    ]),
    // Gates at the trunks would draw a whole herd through one lane.
    planners: { flatPlanner: 'flocking', corridors: false },
  };
}

/** Round and round the trail from a stop, one way or the other. */
function circuit(kind: keyof typeof PLACES, from: number, way: 1 | -1): Pick<RosterGroup, 'start' | 'goals'> {
  const stopAt = (ahead: number): number => ((from + STOP_COUNT + way * ahead) % STOP_COUNT) + 1;
  return { start: `grass ${stopAt(0)}`, goals: STOPS.map((ahead) => `${kind} ${stopAt(ahead + 1)}`) };
}

/** Giants go against the herds and the birds, so that they keep meeting. */
function giants(name: string, from: number, count: number, affectsBelow = 0): RosterGroup {
  const flocking = { ...GIANT, affectsBelow };
  return { name, body: 'giant', count, speed: 1.45, ...circuit('trail', from, -1), flocking };
}

/** Herds would rather go round a mother, which leaves the room beneath her to her calf. */
function family(name: string, from: number, count: number): RosterGroup[] {
  const mothers = giants(`${name} mothers`, from, count, 0.8);
  const flocking = { ...CALF, parents: mothers.name };
  return [mothers, { ...mothers, name: `${name} calves`, body: 'calf', speed: 1.9, flocking }];
}

function herd(name: string, colour: string, from: number, adults: number): RosterGroup[] {
  const alike = { body: 'antelope', ...circuit('grass', from, 1) } as const;
  return [
    { name, colour, count: adults, ...alike, flocking: HERD },
    {
      name: `Young ${name.toLowerCase()}`,
      count: 20,
      radius: 0.19,
      ...alike,
      flocking: { ...HERD, species: name },
    },
  ];
}

function flock(name: string, colour: string, from: number, count: number): RosterGroup {
  return { name, colour, body: 'bird', count, speed: 1.9, ...circuit('grass', from, 1), flocking: FLOCK };
}
