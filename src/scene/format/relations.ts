// Rules that relate two fields. They are checked on reading, since building a surface can take minutes.

import type * as z from 'zod';
import { BODIES, type Body, resized } from '../../common/body.ts';
import { MAXIMUM_AGENTS } from '../../simulation/options.ts';
import { resolveFlocking } from '../../steering/flocking/settings.ts';
import { agentCountOf, NAME_RULE, PLACE_RULE } from './groups.ts';
import { ANYWHERE } from './places.ts';
import type { SceneFile } from './scene.ts';

type Group = SceneFile['groups'][number];
type Fault = z.core.$ZodIssue;

export function relationFaults(scene: SceneFile): Fault[] {
  const faults: Fault[] = [];
  const agents = agentCountOf(scene);
  if (agents < 1 || agents > MAXIMUM_AGENTS)
    faults.push(fault(['groups'], agents, `from 1 to ${MAXIMUM_AGENTS} agents in all`));
  scene.groups.forEach((group, index) => {
    for (const each of [...placeFaults(group, scene), ...groupFaults(group)])
      faults.push({ ...each, path: ['groups', index, ...each.path] });
  });
  const { freeDensity, jamDensity } = scene.planners.fields;
  if (jamDensity <= freeDensity)
    faults.push(
      fault(['planners', 'fields', 'jamDensity'], jamDensity, `above freeDensity (${freeDensity})`),
    );
  return faults;
}

/** Throws an InputError for a layer, species or parent group that does not exist. */
export function checkFlockingNames({ groups, layers, scenery }: SceneFile): void {
  const flockers = groups.map((group, index) => ({
    name: group.name ?? `group ${index + 1}`,
    body: bodyOfGroup(group),
    flocking: group.flocking ?? {},
  }));
  // Sizes are judged in metres, so they wait for the scale.
  resolveFlocking(flockers, {
    layers,
    scenery: scenery?.map((item) => ({ ...item, radius: 0, underside: 0 })),
  });
}

function placeFaults({ start, goals = [], flocking }: Group, { places }: SceneFile): Fault[] {
  const names = Object.keys(places);
  const namesOrAnywhere = [...names, ANYWHERE];
  const check = (path: PropertyKey[], input: string | undefined, values: string[]): Fault[] => {
    if (input === undefined || values.includes(input)) return [];
    return [
      { code: 'invalid_value', path, input, values, message: values === names ? NAME_RULE : PLACE_RULE },
    ];
  };
  return [
    ...check(['start'], start, namesOrAnywhere),
    ...check(['flocking', 'target'], flocking?.target, names),
    ...goals.flatMap((stop, at) =>
      typeof stop === 'string'
        ? check(['goals', at], stop, namesOrAnywhere)
        : stop.flatMap((name, choice) => check(['goals', at, choice], name, names)),
    ),
  ];
}

function* groupFaults(group: Group): Generator<Fault> {
  const { rate, total, goals = [ANYWHERE], onArrival } = group;
  const { radius, height } = bodyOfGroup(group);
  if (height < 2 * radius) yield fault(['height'], height, `at least two radii (${2 * radius} m)`);
  if (total !== undefined && rate === undefined) yield fault(['rate'], rate, 'given if there is a total');
  if (onArrival === 'loop' && goals.length === 1 && goals[0] !== ANYWHERE)
    yield fault(['onArrival'], onArrival, '"stay" or "leave" if there is a single goal');
  // Whoever stood there would arrive again in every step.
  if (goals.length > 1 && goals[0] !== ANYWHERE && new Set(goals.map(String)).size === 1)
    yield fault(['goals', 1], goals[1], 'another goal than the first');
}

function bodyOfGroup({ body, radius, height }: Group): Body {
  return resized(BODIES[body], radius, height);
}

function fault(path: PropertyKey[], input: unknown, message: string): Fault {
  return { code: 'custom', path, input, message };
}
