import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import { faceArea, faceNormal } from '../atlas.ts';
import { centroidOf, faceOf, WALL } from '../half-edges.ts';
import type { Surface } from '../surface.ts';
import { Footprint } from './footprint.ts';
import { type Frame, NO_PATCH, pointInFrame } from './patch.ts';

/** Body radii by which a patch may stray from its plane. */
const THICKNESS = 0.3;
/** A face may lean by 8 degrees, or by any angle if it rises by under this many body radii. */
const LEAN_COSINE = 0.99;
const BUMP = 0.16;
/** A plane is fitted anew for as long as that makes its region grow by this factor. */
const GROWTH = 1.02;

export interface Region {
  faces: number[];
  frame: Frame;
  area: number;
}

/** Grows flat regions over the faces that belong to no patch yet. */
export class RegionGrower {
  private readonly surface: Surface;
  private readonly labels: Int32Array;
  /** The last flood that reached each face. */
  private readonly reachedBy: Int32Array;
  private floods = 0;
  private readonly vector = new Vector3();

  constructor(surface: Surface, labels: Int32Array) {
    this.surface = surface;
    this.labels = labels;
    this.reachedBy = new Int32Array(surface.faceCount);
  }

  /** One face of a bumpy floor gives a poor plane, so plane and region improve each other in turn. */
  grow(seed: number): Region {
    let region = this.flood(seed, this.fit([seed]));
    for (;;) {
      const next = this.flood(seed, this.fit(region.faces));
      if (next.area <= GROWTH * region.area) return next.area >= region.area ? next : region;
      region = next;
    }
  }

  /** The region without the faces that lie over others in its frame, as where a flat spiral laps itself. */
  withoutOverlaps({ faces, frame, area }: Region): Region {
    const { surface, vector } = this;
    const footprint = new Footprint(Math.max(surface.body.radius, Math.sqrt((2 * area) / faces.length)));
    return this.flood(faces[0], frame, (face) => {
      // A bump's steep side covers no ground.
      if (faceNormal(surface, face, vector).dot(frame.normal) <= 0) return true;
      return footprint.claim([0, 1, 2].map((k) => pointInFrame(frame, this.corner(face, k), { x: 0, y: 0 })));
    });
  }

  private flood(seed: number, frame: Frame, admits?: (face: number) => boolean): Region {
    const { surface, reachedBy, labels } = this;
    const region: Region = { faces: [], frame, area: 0 };
    const offer = (face: number): void => {
      if (reachedBy[face] === this.floods || labels[face] !== NO_PATCH) return;
      reachedBy[face] = this.floods;
      if (!this.liesIn(face, frame) || admits?.(face) === false) return;
      region.faces.push(face);
      region.area += faceArea(surface, face);
    };
    this.floods++;
    offer(seed);
    for (const face of region.faces) {
      for (let halfEdge = 3 * face; halfEdge < 3 * face + 3; halfEdge++) {
        if (surface.twins[halfEdge] !== WALL) offer(faceOf(surface.twins[halfEdge]));
      }
    }
    return region;
  }

  private liesIn(face: number, { origin, normal }: Frame): boolean {
    const { surface } = this;
    const { radius } = surface.body;
    let lowest = Number.POSITIVE_INFINITY;
    let highest = Number.NEGATIVE_INFINITY;
    for (let k = 0; k < 3; k++) {
      const level = this.corner(face, k).sub(origin).dot(normal);
      lowest = Math.min(lowest, level);
      highest = Math.max(highest, level);
    }
    if (Math.max(highest, -lowest) > THICKNESS * radius) return false;
    const cosine = faceNormal(surface, face, this.vector).dot(normal);
    if (cosine >= LEAN_COSINE) return true;
    // Of the faces that look down, only slivers are bumps; the others are the underside of a thin plate.
    const isSliver = faceArea(surface, face) < BUMP * radius * radius;
    return highest - lowest < BUMP * radius && (cosine > -0.5 || isSliver);
  }

  private fit(faces: readonly number[]): Frame {
    const { surface, vector } = this;
    const [origin, normal] = [new Vector3(), new Vector3()];
    let total = 0;
    for (const face of faces) {
      const area = faceArea(surface, face);
      origin.addScaledVector(centroidOf(surface, face, vector), area);
      normal.addScaledVector(faceNormal(surface, face, vector), area);
      total += area;
    }
    normal.normalize();
    const xAxis = (Math.abs(normal.x) < 0.9 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
      .projectOnPlane(normal)
      .normalize();
    return { origin: origin.divideScalar(total), xAxis, yAxis: normal.clone().cross(xAxis), normal };
  }

  private corner(face: number, k: number): Vector3 {
    return readVector(this.surface.positions, this.surface.corners[3 * face + k], this.vector);
  }
}
