// Makes the agent store, grows it and reorders it. Its columns are declared in agents.ts.

import { type Body, flies, resized } from '../common/body.ts';
import { log, pow } from '../common/exact-math.ts';
import { allocate, type Values, type ValuesType } from '../common/shared.ts';
import { CANDIDATES } from '../perception/neighbour-lists.ts';
import { type Agents, COLUMNS, type Columns, FLAT_COLUMNS } from './agents.ts';

const NAMES = Object.keys(COLUMNS) as (keyof Columns)[];
/** What a row keeps for its next agent: its id, its place in its random stream, and counts that only ever rise. */
const KEPT_ON_REUSE: readonly (keyof Columns)[] = ['id', 'draws', 'entries', 'arrivals'];
/** The factors between one size class and the next. */
const RADIUS_STEP = Math.SQRT2;
const HEIGHT_STEP = 2;

/** An empty store. */
export function createAgents(given: Pick<Agents, 'seed' | 'isOnWrap' | 'isShared'>): Agents {
  const [slotOf, routePool] = [new Int32Array(0), new Int32Array(0)];
  const counters = { count: 0, capacity: 0, membership: 0, revision: 0, routePoolUsed: 0 };
  const rest = {
    ...given,
    ...counters,
    hasFlatColumns: false,
    slotOf,
    routePool,
    sizeClasses: [],
    gridBuckets: [],
  };
  const columns = NAMES.map((name) => [name, allocate(rest, COLUMNS[name].Type as ValuesType<Values>, 0)]);
  // Made in one go, since an object that gains this many keys one by one becomes a slow dictionary.
  return Object.fromEntries([...Object.entries(rest), ...columns]);
}

/** Adds rows for absent agents, whose ids and slots follow on from the last. */
export function addRows(agents: Agents, rows: number): void {
  const count = agents.count + rows;
  if (count > agents.capacity) grow(agents, Math.max(count, 2 * agents.capacity));
  for (let id = agents.count; id < count; id++) agents.id[id] = agents.slotOf[id] = id;
  agents.count = count;
}

/** Makes the row of an agent that has gone as good as new. */
export function clearRow(agents: Agents, agent: number): void {
  for (const name of NAMES) {
    const { width, initial } = COLUMNS[name];
    if (!KEPT_ON_REUSE.includes(name)) agents[name].fill(initial, width * agent, width * (agent + 1));
  }
}

export function addFlatColumns(agents: Agents): void {
  agents.hasFlatColumns = true;
  for (const name of NAMES) if (name in FLAT_COLUMNS) lengthen(agents, name);
}

function grow(agents: Agents, capacity: number): void {
  agents.capacity = capacity;
  for (const name of NAMES) if (agents.hasFlatColumns || !(name in FLAT_COLUMNS)) lengthen(agents, name);
  lengthen(agents, 'slotOf');
  if (!agents.isOnWrap) agents.point = agents.position;
}

/** Replaces a column by one that fills the store's capacity. */
function lengthen(agents: Agents, name: keyof Columns | 'slotOf'): void {
  const { Type, width, initial } = COLUMNS[name === 'slotOf' ? 'id' : name];
  const values = allocate(agents, Type as ValuesType<Values>, width * agents.capacity);
  values.set(agents[name]);
  if (initial !== 0) values.fill(initial, agents[name].length);
  Object.assign(agents, { [name]: values });
}

/** Moves the agent in slot `order[n]` to slot n. The proximity grid must then be filled again. */
export function reorder(agents: Agents, order: ArrayLike<number>): void {
  const { count, id, slotOf, neighbours, neighbourCount } = agents;
  const oldIds = id.slice();
  for (const values of new Set(NAMES.map((name) => agents[name]))) {
    const [old, width] = [values.slice(), values.length / agents.capacity];
    for (let slot = 0; slot < count; slot++)
      for (let at = 0; at < width; at++) values[width * slot + at] = old[width * order[slot] + at];
  }
  for (let slot = 0; slot < count; slot++) slotOf[id[slot]] = slot;
  for (let slot = 0; slot < count; slot++) {
    for (let at = CANDIDATES * slot; at < CANDIDATES * slot + neighbourCount[slot]; at++)
      neighbours[at] = slotOf[oldIds[neighbours[at]]];
  }
  agents.membership++;
}

/**
 * The size class, which may be new, for an agent of its group's `body` at another size. Classes only say where to
 * look for neighbours and walls, so a few serve for all sizes: contact goes by each agent's own.
 */
export function sizeClassFor(agents: Agents, body: Body, member = body): number {
  const wanted = roomFor(member, body);
  const sizeOf = ({ radius, height, underside, legs }: Body): string =>
    [radius, height, underside, !legs].join();
  const index = agents.sizeClasses.findIndex((each) => sizeOf(each) === sizeOf(wanted));
  if (index < 0) agents.revision++;
  return index < 0 ? agents.sizeClasses.push(wanted) - 1 : index;
}

/** A body that holds the member's, and differs from its group's `body` by whole steps. */
function roomFor(member: Body, body: Body): Body {
  // Others step round the legs of a class, so those have to be the member's own.
  if (body.legs) return member;
  const radius = roundUp(member.radius, body.radius, RADIUS_STEP);
  if (!flies(body))
    return resized(body, radius, Math.max(2 * radius, roundUp(member.height, body.height, HEIGHT_STEP)));
  // A flier is looked for in a band round its own height, which reaches whole radii above and below its group's.
  const beyond = (metres: number): number => radius * Math.ceil(metres / radius - 1e-9);
  const height = body.height + beyond(member.height - body.height);
  const underside = Math.max(0, body.underside - beyond(body.underside - member.underside));
  return { ...body, radius, height, underside };
}

/** The least of `base` times a whole power of `step` that holds the size, rounding aside. */
function roundUp(size: number, base: number, step: number): number {
  return base * pow(step, Math.ceil(log(size / base) / log(step) - 1e-9));
}
