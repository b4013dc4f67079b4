// Joins parts that cut through or rest on each other, open shells as well as closed ones. Each part swells
// a little, which turns every contact into a clean crossing. Faces are cut along the crossings, the outer
// sides are glued to each other, and what is left inside a solid is dropped.
import { Vector3 } from 'three';
import { BODIES } from '../../common/body.ts';
import { flipSlivers } from '../fit/refine.ts';
import { areaOf, boundsOf, type HalfEdgeMesh, scaled, shifted } from '../half-edges.ts';
import type { SurfaceOptions } from '../options.ts';
import { findPieces } from '../pieces.ts';
import type { Model } from '../repair/model.ts';
import type { Repairs } from '../report.ts';
import { chooseScale } from '../scale.ts';
import { dropBuried, findOffcuts } from './buried.ts';
import { findCrossings, MAXIMUM_CUTS } from './crossings.ts';
import { cutAndGlue } from './cut-and-glue.ts';
import { removeSlivers } from './slivers.ts';
import { swell } from './swell.ts';

// Lengths are in body radii.
/** Parts swell by this much, so those that miss each other by under twice that are joined. */
const SWELLING = 0.08;
/** A face that has swollen through another that it only touched lies no further from it than this. */
const OFFCUT_DEPTH = 2.2 * SWELLING;
/** Faces thinner than this are merged into their neighbours. */
const THINNEST = 0.08;
/** A crossing that is shorter than this is a graze, and no way for a body. */
const SHORTEST_CROSSING = 1.5;
/** Whether cuts are only grazes shows once all are found. More than this many are not. */
const MOST_GRAZES = 2000;
/** If dropping the insides raises an automatic scale by more than this, the lengths above were too coarse. */
const RESCALE_LIMIT = 1.25;

interface Fused extends Pick<Repairs, 'fusedParts' | 'buriedParts'> {
  mesh: HalfEdgeMesh;
}

/**
 * The model's outer surface, in file units. A model that needs no fusing comes back as it is. With `mostCuts`,
 * nothing comes back where more pairs of faces than that pass through each other.
 */
export function fuseModel(
  { sheets, extent, report }: Model,
  options: SurfaceOptions,
  mostCuts?: number,
): HalfEdgeMesh | undefined {
  options.onStage?.('Fusing parts');
  const radiusFor = (mesh: HalfEdgeMesh): number =>
    BODIES[options.body].radius / chooseScale(options, areaOf(mesh), extent);
  let fused = fuse(sheets, radiusFor(sheets), mostCuts);
  if (fused && fused.fusedParts > 0 && radiusFor(sheets) > RESCALE_LIMIT * radiusFor(fused.mesh)) {
    fused = fuse(sheets, radiusFor(fused.mesh), mostCuts);
  }
  if (!fused) {
    if (mostCuts !== undefined) return undefined;
    report.notes.push('Fusing was skipped, since too many triangles crowd round the same spots.');
    return sheets;
  }
  report.repairs.fusedParts = fused.fusedParts;
  report.repairs.buriedParts = fused.buriedParts;
  return fused.mesh;
}

/** `radius` is the body's, in the mesh's units. Returns nothing if the work would be out of all proportion. */
function fuse(sheets: HalfEdgeMesh, radius: number, mostCuts = MAXIMUM_CUTS): Fused | undefined {
  // Measured from the middle and in body radii, a model is the same at any size and place.
  const centre = boundsOf(sheets.positions, sheets.corners).getCenter(new Vector3());
  const local = scaled(shifted(sheets, centre.clone().negate()), 1 / radius);
  const crossings = findCrossings(swell(local, SWELLING), SHORTEST_CROSSING, mostCuts + MOST_GRAZES);
  if (!crossings || crossings.cuts.length > mostCuts) return undefined;
  const swollen = crossings.mesh;
  if (crossings.cuts.length === 0)
    return { fusedParts: 0, ...dropBuried(sheets, swollen, 1, { positions: swollen.positions }) };

  const { labels } = findPieces(swollen.twins);
  const fusedParts = new Set(crossings.cuts.flatMap(({ faces }) => faces.map((face) => labels[face]))).size;
  const glued = cutAndGlue(crossings, local.positions.length / 3);
  if (!glued) return undefined;
  const { mesh, buriedParts } = dropBuried(glued.mesh, swollen, 1, {
    isOffcut: findOffcuts(glued.mesh, glued.isCut),
    offcutDepth: OFFCUT_DEPTH,
  });
  return {
    mesh: shifted(scaled(removeSlivers(flipSlivers(mesh), THINNEST), radius), centre),
    fusedParts,
    buriedParts,
  };
}
