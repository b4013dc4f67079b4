// What a user says about flocking, by name, and the numbers that the planner takes. docs/flocking.md
// describes each field.

import { type Body, flies } from '../../common/body.ts';
import { requireInRange, requireOneOf, withDefaults } from '../../common/checks.ts';
import { InputError } from '../../common/input-error.ts';
import { didYouMean } from '../../common/nearest-name.ts';
import { quote } from '../../common/quote.ts';
import {
  BEHAVIOUR_NAMES,
  type BehaviourName,
  COMBINE_NAMES,
  type CombineName,
  DEFAULT_WEIGHTS,
  defaultTemperament,
  type Kind,
  NO_LAYER,
  NO_SPECIES,
  type Presence,
  TEMPERAMENT_RANGES,
  type Temperament,
  WEIGHT_RANGE,
} from '../../steering/flocking/options.ts';
import type { Triple } from '../../surface/regions/shapes.ts';
import type { Group, Population } from '../population/groups.ts';

interface PresenceOptions {
  layer?: string;
  species?: string;
  affectsBelow?: boolean | number;
  isBlocking?: boolean;
}

export interface FlockingOptions extends PresenceOptions, Partial<Temperament> {
  legLayer?: string;
  isActive?: boolean;
  handsOver?: boolean;
  behaviours?: Partial<Record<BehaviourName, number>>;
  combine?: CombineName;
  /** These come first, in this order. */
  priority?: readonly BehaviourName[];
  /** Species. */
  flees?: readonly string[];
  pursues?: readonly string[];
  /** The name of the group whose agents these shelter under, one each in turn. */
  parents?: string;
  /** The name of the place to seek or arrive at. Default: the agent's shared goal. */
  target?: string;
}

/** In metres. */
export interface SceneryOptions extends PresenceOptions {
  /** On the ground. */
  at: Triple;
  radius: number;
  /** The head room beneath it. Default: 2 m if it does not fully affect those below, and otherwise none. */
  underside?: number;
}

export type LayerOptions = Readonly<Record<string, { parent?: string }>>;

export interface FlockingSettings {
  layerNames: string[];
  parentLayers: number[];
  /** By group. */
  kinds: Kind[];
  /** By group: the index of its parents' group, or -1. */
  parentGroups: number[];
  scenery: (Presence & Required<Pick<SceneryOptions, 'at' | 'radius' | 'underside'>>)[];
}

const MAXIMUM_LAYERS = 16;
const SCENERY_SIZE = { least: 0, most: 1000 } as const;
const DEFAULT_LAYERS: LayerOptions = { giants: {}, ground: { parent: 'giants' }, air: { parent: 'giants' } };
/** Metres of radius from which a body is on the giants' layer by default. */
const GIANT_RADIUS = 1;
const DEFAULT_HEAD_ROOM = 2;

type Flocker = Pick<Group, 'name' | 'figure' | 'flocking'>;

/** The names that a field may hold, each standing for its index. */
interface Names {
  layers: string[];
  species: string[];
}

/** Checks the settings, fills in their defaults and turns names into numbers. */
export function resolveFlocking(
  groups: readonly Flocker[],
  { layers: given, scenery = [] }: Pick<Population, 'layers' | 'scenery'> = {},
): FlockingSettings {
  const layers = { ...DEFAULT_LAYERS, ...given };
  const species = [...groups.map(speciesOf), ...scenery.flatMap((item) => item.species ?? [])];
  const names: Names = { layers: Object.keys(layers), species: [...new Set(species)] };
  const groupNames = groups.map(({ name }) => name);
  return {
    layerNames: names.layers,
    parentLayers: resolveParents(layers),
    kinds: groups.map((group, index) => resolveKind(group, names, `groups[${index}].flocking`)),
    parentGroups: groups.map(({ flocking: { parents } }, index) =>
      parents === undefined ? -1 : indexIn(groupNames, parents, `groups[${index}].flocking.parents`),
    ),
    scenery: scenery.map((item, index) => resolveScenery(item, names, `scenery[${index}]`)),
  };
}

function speciesOf({ name, flocking }: Flocker): string {
  return flocking.species ?? name;
}

function resolveParents(layers: LayerOptions): number[] {
  const names = Object.keys(layers);
  if (names.length > MAXIMUM_LAYERS)
    throw new InputError(`There can be at most ${MAXIMUM_LAYERS} layers, not ${names.length}.`);
  const parents = Object.entries(layers).map(([name, { parent }]) =>
    parent === undefined ? NO_LAYER : indexIn(names, parent, `The parent of the layer ${quote(name)}`),
  );
  names.forEach((name, layer) => {
    // Only a circle is longer than the list.
    const top = names.reduce((at) => parents[at] ?? NO_LAYER, layer);
    if (top !== NO_LAYER)
      throw new InputError(`The parents of the layer ${quote(name)} go round in a circle.`);
  });
  return parents;
}

function resolveKind(group: Flocker, names: Names, field: string): Kind {
  const { figure, flocking: given } = group;
  const { legLayer = 'ground', isActive = true, combine = 'sum', layer = defaultLayer(figure) } = given;
  const { affectsBelow = !figure.legs, handsOver = defaultLayer(figure) === 'ground' } = given;
  const temperament = withDefaults(defaultTemperament(figure), {
    ...given,
    strangerSpace: given.strangerSpace ?? given.space,
  });
  for (const [name, range] of Object.entries(TEMPERAMENT_RANGES))
    requireInRange(`${field}.${name}`, temperament[name as keyof Temperament], range);
  requireOneOf(`${field}.combine`, combine, COMBINE_NAMES);
  const speciesIn = (list: 'flees' | 'pursues'): number[] =>
    (given[list] ?? []).map((name) => indexIn(names.species, name, `${field}.${list}`));
  return {
    ...temperament,
    ...resolvePresence({ ...given, layer, affectsBelow, species: speciesOf(group) }, names, field),
    body: figure,
    legLayer: indexIn(names.layers, legLayer, `${field}.legLayer`),
    isActive,
    handsOver,
    combine,
    behaviours: resolveBehaviours(given, field),
    flees: speciesIn('flees'),
    pursues: speciesIn('pursues'),
  };
}

function defaultLayer(figure: Body): string {
  if (figure.legs || figure.radius >= GIANT_RADIUS) return 'giants';
  return flies(figure) ? 'air' : 'ground';
}

function resolveBehaviours(
  { behaviours = {}, priority = [] }: FlockingOptions,
  field: string,
): Kind['behaviours'] {
  for (const name of priority) requireOneOf(`${field}.priority`, name, BEHAVIOUR_NAMES);
  for (const name of Object.keys(behaviours)) requireOneOf(`${field}.behaviours`, name, BEHAVIOUR_NAMES);
  return [...new Set([...priority, ...BEHAVIOUR_NAMES])].flatMap((name) => {
    const weight = behaviours[name] ?? DEFAULT_WEIGHTS[name] ?? 0;
    requireInRange(`${field}.behaviours.${name}`, weight, WEIGHT_RANGE);
    return weight > 0 ? [{ name, weight }] : [];
  });
}

function resolveScenery(
  item: SceneryOptions,
  names: Names,
  field: string,
): FlockingSettings['scenery'][number] {
  const presence = resolvePresence(item, names, field);
  const { at, radius, underside = presence.affectsBelow < 1 ? DEFAULT_HEAD_ROOM : 0 } = item;
  requireInRange(`${field}.radius`, radius, SCENERY_SIZE);
  requireInRange(`${field}.underside`, underside, SCENERY_SIZE);
  if (!Number.isFinite(at[0] + at[1] + at[2])) throw new InputError(`${field}.at must be three numbers.`);
  return { ...presence, at, radius, underside };
}

function resolvePresence(given: PresenceOptions, names: Names, field: string): Presence {
  const { layer = 'giants', species, affectsBelow = true, isBlocking = true } = given;
  requireInRange(`${field}.affectsBelow`, Number(affectsBelow), { least: 0, most: 1 });
  return {
    layer: indexIn(names.layers, layer, `${field}.layer`),
    species: species === undefined ? NO_SPECIES : names.species.indexOf(species),
    affectsBelow: Number(affectsBelow),
    isBlocking,
  };
}

function indexIn(names: readonly string[], name: string, field: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(
    `${field} must be one of ${names.map((each) => quote(each)).join(', ')}, not ${quote(name)}${didYouMean(name, names)}.`,
  );
}
