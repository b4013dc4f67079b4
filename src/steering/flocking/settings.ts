// What a user says about flocking, by name, and the numbers that the planner takes. docs/flocking.md
// describes each field.

import { type Body, flies } from '../../common/body.ts';
import { allInMetres, inMetres, requireInRange, requireOneOf } from '../../common/checks.ts';
import { InputError } from '../../common/input-error.ts';
import { didYouMean } from '../../common/nearest-name.ts';
import { quote } from '../../common/quote.ts';
import type { Triple } from '../../common/vectors.ts';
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
} from './options.ts';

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
}

export interface SceneryOptions extends PresenceOptions {
  /** On the ground, in metres. */
  at: Triple;
  radius: number;
  /** The head room beneath it. Default: 2 m if it does not fully affect those below, and otherwise none. */
  underside?: number;
}

const PRESENCE_OPTION_NAMES = ['layer', 'species', 'affectsBelow', 'isBlocking'];
export const SCENERY_OPTION_NAMES = [...PRESENCE_OPTION_NAMES, 'radius', 'underside'];
export const FLOCKING_OPTION_NAMES = [
  ...PRESENCE_OPTION_NAMES,
  ...Object.keys(TEMPERAMENT_RANGES),
  ...[
    'legLayer',
    'isActive',
    'handsOver',
    'behaviours',
    'combine',
    'priority',
    'flees',
    'pursues',
    'parents',
  ],
];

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
const SCENERY_SIZE = { least: 0, most: 1000, metres: 1 } as const;
const DEFAULT_LAYERS: LayerOptions = { giants: {}, ground: { parent: 'giants' }, air: { parent: 'giants' } };
/** Metres of radius from which a body is on the giants' layer by default. */
const GIANT_RADIUS = 1;
const DEFAULT_HEAD_ROOM = 2;

/** A group, with its body in metres. */
export interface Flocker {
  name: string;
  body: Body;
  flocking: FlockingOptions;
}

/** The names that a field may hold, each standing for its index, and the metres in a unit of length. */
interface Terms {
  scale: number;
  layers: string[];
  species: string[];
}

/** Checks the settings, fills in their defaults and turns names into numbers. A given length counts `scale` metres. */
export function resolveFlocking(
  groups: readonly Flocker[],
  { layers: given, scenery = [] }: { layers?: LayerOptions; scenery?: readonly SceneryOptions[] } = {},
  scale = 1,
): FlockingSettings {
  const layers = { ...DEFAULT_LAYERS, ...given };
  const species = [...groups.map(speciesOf), ...scenery.flatMap((item) => item.species ?? [])];
  const terms: Terms = { scale, layers: Object.keys(layers), species: [...new Set(species)] };
  const groupNames = groups.map(({ name }) => name);
  return {
    layerNames: terms.layers,
    parentLayers: resolveParents(layers),
    kinds: groups.map((group, index) => resolveKind(group, terms, `groups[${index}].flocking`)),
    parentGroups: groups.map(({ flocking: { parents } }, index) =>
      parents === undefined ? -1 : indexIn(groupNames, parents, `groups[${index}].flocking.parents`),
    ),
    scenery: scenery.map((item, index) => resolveScenery(item, terms, `scenery[${index}]`)),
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

function resolveKind(group: Flocker, terms: Terms, field: string): Kind {
  const { body, flocking: given } = group;
  const { legLayer = 'ground', isActive = true, combine = 'sum', layer = defaultLayer(body) } = given;
  const { affectsBelow = !body.legs, handsOver = defaultLayer(body) === 'ground' } = given;
  const stated = { ...given, strangerSpace: given.strangerSpace ?? given.space };
  const temperament = allInMetres(field, stated, defaultTemperament(body), TEMPERAMENT_RANGES, terms.scale);
  requireOneOf(`${field}.combine`, combine, COMBINE_NAMES);
  const speciesIn = (list: 'flees' | 'pursues'): number[] =>
    (given[list] ?? []).map((name) => indexIn(terms.species, name, `${field}.${list}`));
  return {
    ...temperament,
    ...resolvePresence({ ...given, layer, affectsBelow, species: speciesOf(group) }, terms, field),
    body: body,
    legLayer: indexIn(terms.layers, legLayer, `${field}.legLayer`),
    isActive,
    handsOver,
    combine,
    behaviours: resolveBehaviours(given, field),
    flees: speciesIn('flees'),
    pursues: speciesIn('pursues'),
  };
}

function defaultLayer(body: Body): string {
  if (body.legs || body.radius >= GIANT_RADIUS) return 'giants';
  return flies(body) ? 'air' : 'ground';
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
  terms: Terms,
  field: string,
): FlockingSettings['scenery'][number] {
  const presence = resolvePresence(item, terms, field);
  const length = (name: string, value: number): number =>
    inMetres(`${field}.${name}`, value, SCENERY_SIZE, terms.scale);
  const usualRoom = presence.affectsBelow < 1 ? DEFAULT_HEAD_ROOM : 0;
  const underside = item.underside === undefined ? usualRoom : length('underside', item.underside);
  return { ...presence, at: item.at, radius: length('radius', item.radius), underside };
}

function resolvePresence(given: PresenceOptions, terms: Terms, field: string): Presence {
  const { layer = 'giants', species, affectsBelow = true, isBlocking = true } = given;
  requireInRange(`${field}.affectsBelow`, Number(affectsBelow), { least: 0, most: 1 });
  return {
    layer: indexIn(terms.layers, layer, `${field}.layer`),
    species: species === undefined ? NO_SPECIES : terms.species.indexOf(species),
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
