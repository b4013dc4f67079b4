// Decides what a person would call the thing to walk on. This comes before all else, since leaves, a sky or
// a horizon would otherwise set the scale and the tolerances.
import { type Box3, Vector3 } from 'three';
import { gather, renumberVertices } from '../../mesh/renumber.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { boundsOf } from '../half-edges.ts';
import { SCENERY_REASONS, type Scenery } from '../left-out.ts';
import { leavesOut, type SurfaceOptions } from '../options.ts';
import { facesOf } from '../pieces.ts';
import { measureExtent, roomFor } from '../scale.ts';
import { METRES_PER_UNIT, type Units } from '../units.ts';
import { cropFaces } from './crop.ts';
import { findFoliage } from './foliage.ts';
import { type Assembly, isOneSkin, takeApart } from './shapes.ts';
import { findSurroundings, partDomeFromGround, type Surroundings } from './surroundings.ts';

/** A backdrop is kept for this share of the model's width round it, or `MARGIN_OF_HEIGHT` of its height. */
const MARGIN_OF_WIDTH = 0.05;
const MARGIN_OF_HEIGHT = 0.25;

type Triangles = Pick<TriangleMesh, 'positions' | 'triangles'>;

interface ChosenGround {
  ground: Triangles;
  scenery: Scenery[];
  /** Those of what stands on a backdrop, whose own size says nothing. */
  units?: Units;
}

export function chooseGround(mesh: TriangleMesh, options: SurfaceOptions): ChosenGround {
  const whole = { ground: mesh, scenery: [] };
  if (!SCENERY_REASONS.some((reason) => leavesOut(options, reason)) || isOneSkin(mesh)) return whole;
  const assembly = partDomeFromGround(takeApart(mesh));
  if (assembly.count < 2) return whole;
  const all = Array.from({ length: assembly.count }, (_, piece) => piece);
  const found = findSurroundings(assembly, options.walkable === 'floors');
  const subject = without(all, [...found.sky, ...found.backdrop]);
  const foliage = leavesOut(options, 'foliage') ? findFoliage(assembly, subject, mesh.cutouts) : [];
  // Whoever names a side other than the front means the shell to be walked. Floors have no sides.
  const isShellMeant = options.side !== 'front' && options.walkable !== 'floors';
  const sky = leavesOut(options, 'sky') && !isShellMeant ? found.sky : [];
  const backdrop = leavesOut(options, 'backdrop') ? found.backdrop : [];
  if (foliage.length + sky.length + backdrop.length === 0) return whole;

  const facesIn = (pieces: number[]): number[] => pieces.flatMap((piece) => [...facesOf(assembly, piece)]);
  const scenery: Scenery[] = [
    { reason: 'foliage', ...pick(assembly, facesIn(foliage)) },
    { reason: 'sky', ...pick(assembly, facesIn(sky)) },
  ];
  let ground = pick(
    mesh,
    facesIn(without(all, [...foliage, ...sky, ...backdrop])).sort((a, b) => a - b),
  );
  let units: Units | undefined;
  if (backdrop.length > 0) {
    const bounds = boundsOf(ground.positions, ground.triangles);
    units = measureExtent({ ...ground, bounds }, mesh.isMetricYUp).units;
    const { inside, outside } = cropFaces(
      assembly,
      facesIn(backdrop.slice(0, 1)),
      nearGround(found, units, options),
    );
    ground = joined(ground, inside);
    scenery.push({ reason: 'backdrop', ...joined(pick(assembly, facesIn(backdrop.slice(1))), outside) });
  }
  return { ground, units, scenery: scenery.filter(({ triangles }) => triangles.length > 0) };
}

/** Where the scale does not follow from the area, the crowd must still have room on what is kept. */
function nearGround({ subject, axis }: Surroundings, units: Units, options: SurfaceOptions): Box3 {
  const size = subject.getSize(new Vector3());
  const margin = Math.max(MARGIN_OF_WIDTH * Math.max(...size), MARGIN_OF_HEIGHT * size[axis]);
  const automatic = options.body === 'ant' ? Number.POSITIVE_INFINITY : METRES_PER_UNIT[units];
  const leastWidth =
    Math.sqrt(roomFor(options.agents)) / (options.scale === 'auto' ? automatic : options.scale);
  size.addScalar(2 * margin).clampScalar(leastWidth, Number.POSITIVE_INFINITY);
  const box = subject.clone().setFromCenterAndSize(subject.getCenter(new Vector3()), size);
  box.min[axis] = Number.NEGATIVE_INFINITY;
  box.max[axis] = Number.POSITIVE_INFINITY;
  return box;
}

function without(pieces: number[], unwanted: number[]): number[] {
  const isUnwanted = new Set(unwanted);
  return pieces.filter((piece) => !isUnwanted.has(piece));
}

function pick(source: Triangles | Assembly, faces: number[]): Triangles {
  const triangles = Uint32Array.from(
    gather('corners' in source ? source.corners : source.triangles, faces, 3),
  );
  const vertices = renumberVertices(triangles, new Uint32Array(source.positions.length / 3));
  return { positions: gather(source.positions, vertices, 3), triangles };
}

/** `soup` holds x, y, z for each corner of more triangles. */
function joined(mesh: Triangles, soup: number[]): Triangles {
  const positions = new Float64Array(mesh.positions.length + soup.length);
  positions.set(mesh.positions);
  positions.set(soup, mesh.positions.length);
  const first = mesh.positions.length / 3 - mesh.triangles.length;
  const triangles = new Uint32Array(mesh.triangles.length + soup.length / 3).map(
    (_, corner) => mesh.triangles[corner] ?? first + corner,
  );
  return { positions, triangles };
}
