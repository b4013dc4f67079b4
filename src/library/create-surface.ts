import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { BODIES, BODY_NAMES } from '../surface/body.ts';
import { buildSurface } from '../surface/build-surface.ts';
import { SIDES, type SurfaceOptions, UP_AXES, WALKABLE_NAMES } from '../surface/options.ts';
import { prepareSurface } from '../surface/prepare-surface.ts';
import { ScaleError } from '../surface/scale.ts';
import type { Surface } from '../surface/surface.ts';
import { refuse, requireOptions, requirePositive, rounded } from './arguments.ts';
import { NavSurface } from './nav-surface.ts';
import { Placement } from './placement.ts';
import { checkTriangles, placedMesh, type Triangles } from './triangles.ts';

/** The tallest body, in its own radii. */
const TALLEST = 160;
const OPTIONS = ['body', 'radius', 'height', 'side', 'fuse'];

/** Lengths are in the world's units. */
export interface NavSurfaceOptions {
  /** Gives the proportions, and the model that is drawn. Default: an ant, or a person on floors. */
  body?: 'ant' | 'person';
  /**
   * Gaps narrower than the body are closed to it. Default: in proportion to `height`. With neither, an ant
   * gets a 400th of the root of the area, and a person 0.25 m, in the units that the mesh's size suggests.
   */
  radius?: number;
  /** Ground with less head room is left out. Default: 2 radii for an ant, and 7.2 for a person. */
  height?: number;
  /** The side of the triangles that is walked on. Default: the front. */
  side?: 'front' | 'back' | 'both';
  /** Joins parts that cut through or rest on each other, and drops what lies inside them. Default: true. */
  fuse?: boolean;
}

export interface LoadNavSurfaceOptions extends NavSurfaceOptions {
  /** Every face (the default), or only where the body can stand against gravity. */
  walkable?: 'all' | 'floors';
  /** The world's axis that points up. Default: y. */
  up?: 'y' | 'z';
}

interface Order {
  mesh: TriangleMesh;
  placement: Placement;
  options: SurfaceOptions;
  /** In units, if the caller has said. */
  radius: number | undefined;
  height: number | undefined;
}

/** Makes a surface on which every face can be walked. */
export function createNavSurface(triangles: Triangles, options: NavSurfaceOptions = {}): NavSurface {
  if (options && 'walkable' in options)
    throw new InputError(
      'createNavSurface walks on every face. For the option walkable, await loadNavSurface.',
    );
  requireOptions('createNavSurface', options, OPTIONS);
  const order = takeOrder(triangles, options);
  try {
    return deliver(order, buildSurface(order.mesh, order.options));
  } catch (error) {
    throw inCallersTerms(error, order);
  }
}

/**
 * `createNavSurface` that can also keep to floors, and that simplifies a mesh of over 150,000 triangles.
 * Either loads WebAssembly when it is first needed.
 */
export async function loadNavSurface(
  triangles: Triangles,
  options: LoadNavSurfaceOptions = {},
): Promise<NavSurface> {
  requireOptions('loadNavSurface', options, [...OPTIONS, 'walkable', 'up']);
  const order = takeOrder(triangles, options);
  try {
    return deliver(order, await prepareSurface(order.mesh, order.options));
  } catch (error) {
    throw inCallersTerms(error, order);
  }
}

function takeOrder(triangles: Triangles, given: LoadNavSurfaceOptions): Order {
  const { walkable = 'all', up = 'y', side = 'front', fuse = true, height } = given;
  const { body = walkable === 'floors' ? 'person' : 'ant' } = given;
  requireOneOf('walkable', walkable, WALKABLE_NAMES);
  requireOneOf('up', up, UP_AXES);
  requireOneOf('side', side, SIDES);
  requireOneOf('body', body, BODY_NAMES);
  if (typeof fuse !== 'boolean') refuse('fuse', 'true or false', fuse);
  const usual = BODIES[body];
  if (height !== undefined) requirePositive('height', height);
  const { radius = height && (height * usual.radius) / usual.height } = given;
  const options: SurfaceOptions = { body, side, fuse, walkable, up, agents: 1, scale: 'auto' };
  if (radius !== undefined) options.scale = usual.radius / requirePositive('radius', radius);
  if (radius && height) {
    if (height > TALLEST * radius)
      refuse('height', `at most ${TALLEST} radii (${rounded(TALLEST * radius)})`, height);
    options.height = usual.radius * Math.max(2, height / radius);
  }
  checkTriangles(triangles);
  const placement = new Placement(triangles.transform);
  return { mesh: placedMesh(triangles, placement.first), placement, options, radius, height };
}

function deliver(order: Order, ground: Surface): NavSurface {
  const { body, scale } = ground;
  const { placement, radius = body.radius / scale, height = (radius * body.height) / body.radius } = order;
  placement.setScale(scale);
  return new NavSurface(ground, placement, { body: order.options.body, radius, height });
}

/** The caller gave a radius, and knows nothing of scales and metres. */
function inCallersTerms(error: unknown, { options }: Order): unknown {
  if (!(error instanceof ScaleError)) return error;
  const radius = `a radius of ${rounded(BODIES[options.body].radius / error.scale)}`;
  const troubles = {
    'too large': `${radius} is too small for it. Give a larger radius.`,
    'no room': `has no room to walk for ${radius}. Give a smaller radius, or another side.`,
    'no floor': `with ${options.up} up it has no floor for ${radius}. Give a smaller radius, or another up.`,
  };
  return new InputError(
    `The mesh is ${rounded(error.extent.whole)} units across, and ${troubles[error.kind]}`,
  );
}
