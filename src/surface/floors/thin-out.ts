// Takes out vertices one at a time and fills each hole again, after Schroeder, Zarge and Lorensen's "Decimation of
// Triangle Meshes". The error is measured at the vertices that have gone, so it does not add up.

import { square } from '../../common/exact-math.ts';
import { faceOf, type HalfEdgeMesh, keepFaces, link, nextOf, previousOf, WALL } from '../half-edges.ts';
import { heightOn, type Plane, planeOf, STEEPEST_SLOPE } from './level.ts';
import { cutIntoEars, depthIn, turnOf } from './polygon.ts';

/** A vertex with more faces waits until its neighbours have gone, which keeps each hole cheap to fill. */
const MAXIMUM_FAN = 16;
/** Metres within which a fan is flat. */
const FLAT = 1e-3;
const NONE = -1;

/** Keeps the vertices marked in `isFixed`, and those without which heights would be off by over `tolerance`. */
export function thinOut(mesh: HalfEdgeMesh, isFixed: Uint8Array, tolerance: number): HalfEdgeMesh {
  const thinner = new Thinner(mesh, tolerance);
  // A vertex beside a new hole waits for the next round, so that the mesh coarsens evenly.
  const roundOf = new Int32Array(isFixed.length);
  let waiting = Array.from(isFixed.keys());
  for (let round = 0; waiting.length > 0; round++) {
    const next: number[] = [];
    for (const vertex of waiting) {
      if (isFixed[vertex] || roundOf[vertex] > round) continue;
      for (const neighbour of thinner.remove(vertex)) {
        if (roundOf[neighbour] <= round) next.push(neighbour);
        roundOf[neighbour] = round + 1;
      }
    }
    waiting = next;
  }
  return thinner.finish();
}

class Thinner {
  private readonly mesh: HalfEdgeMesh;
  private readonly tolerance: number;
  /** A half-edge that starts at each vertex: its wall, if it has one. */
  private readonly spokes: Int32Array;
  private readonly isGone: Uint8Array;
  /** Linked lists of the vertices that have gone, by the face that they lie over. */
  private readonly firstSample: Int32Array;
  private readonly nextSample: Int32Array;

  constructor({ positions, corners, twins }: HalfEdgeMesh, tolerance: number) {
    this.mesh = { positions, corners: corners.slice(), twins: twins.slice() };
    this.tolerance = tolerance;
    this.spokes = new Int32Array(positions.length / 3).fill(NONE);
    corners.forEach((vertex, halfEdge) => {
      if (this.spokes[vertex] === NONE || twins[halfEdge] === WALL) this.spokes[vertex] = halfEdge;
    });
    this.isGone = new Uint8Array(corners.length / 3);
    this.firstSample = new Int32Array(corners.length / 3).fill(NONE);
    this.nextSample = new Int32Array(positions.length / 3);
  }

  /** Returns the vertices that were round it, or none if it must stay. */
  remove(vertex: number): number[] {
    const { positions, corners, twins } = this.mesh;
    const fan: number[] = [];
    const ring: number[] = [];
    let spoke = this.spokes[vertex];
    do {
      fan.push(spoke);
      ring.push(corners[nextOf(spoke)]);
      spoke = twins[previousOf(spoke)];
    } while (spoke !== WALL && spoke !== fan[0] && fan.length <= MAXIMUM_FAN);
    if (fan.length > MAXIMUM_FAN) return [];
    if (spoke === WALL) {
      ring.push(corners[previousOf(fan[fan.length - 1])]);
      if (!this.canCutAcross(vertex, ring)) return [];
    }
    const filling = cutIntoEars(positions, ring);
    if (!filling) return [];
    const samples = this.samplesOver(vertex, fan, ring);
    const homes = samples.length > 0 ? this.placeSamples(samples, fan, filling) : samples;
    if (!homes) return [];
    this.fill(fan, ring, filling);
    samples.forEach((sample, at) => {
      const face = faceOf(fan[homes[at]]);
      this.nextSample[sample] = this.firstSample[face];
      this.firstSample[face] = sample;
    });
    return ring;
  }

  finish(): HalfEdgeMesh {
    return keepFaces(this.mesh, (face) => !this.isGone[face]);
  }

  /** Whether the two walls at a vertex can become one, between the ends of its ring. */
  private canCutAcross(vertex: number, ring: number[]): boolean {
    const { positions, corners } = this.mesh;
    const [first, last] = [ring[0], ring[ring.length - 1]];
    const closesHole = corners[nextOf(this.spokes[first])] === last;
    if (ring.length < 3 || first === last || closesHole) return false;
    return (
      turnOf(positions, last, vertex, first) <= 0 ||
      ring.every((other) => other === first || other === last || turnOf(positions, last, first, other) > 0)
    );
  }

  /** A vertex amid one plane tells nothing that those round it do not, so it is forgotten. */
  private samplesOver(vertex: number, fan: number[], ring: number[]): number[] {
    const { positions, corners } = this.mesh;
    const plane = planeOf(positions, corners, faceOf(fan[0]));
    const samples = ring.every((other) => missOf(positions, other, plane) < FLAT) ? [] : [vertex];
    for (const spoke of fan) {
      for (let sample = this.firstSample[faceOf(spoke)]; sample !== NONE; sample = this.nextSample[sample])
        samples.push(sample);
    }
    return samples;
  }

  /** The triangle of the filling that each sample lies over. Nothing if the filling misses one, or makes a cliff. */
  private placeSamples(samples: number[], fan: number[], filling: number[]): number[] | undefined {
    const { positions, corners } = this.mesh;
    const planes: Plane[] = [];
    for (let at = 0; at < filling.length / 3; at++) planes.push(planeOf(positions, filling, at));
    const steepest = planes.reduce((most, plane) => Math.max(most, squaredSlope(plane)), 0);
    const isAsSteep = (spoke: number): boolean =>
      squaredSlope(planeOf(positions, corners, faceOf(spoke))) >= steepest;
    if (steepest > square(STEEPEST_SLOPE) && !fan.some(isAsSteep)) return undefined;
    const homes: number[] = [];
    for (const sample of samples) {
      let home = 0;
      let deepest = Number.NEGATIVE_INFINITY;
      for (let at = 0; at < planes.length && deepest < 0; at++) {
        const depth = depthIn(positions, filling[3 * at], filling[3 * at + 1], filling[3 * at + 2], sample);
        if (depth <= deepest) continue;
        home = at;
        deepest = depth;
      }
      if (missOf(positions, sample, planes[home]) > this.tolerance) return undefined;
      homes.push(home);
    }
    return homes;
  }

  /** Writes the filling over the fan's first faces. Its triangles come in the order in which they were cut off. */
  private fill(fan: number[], ring: number[], filling: number[]): void {
    const { corners, twins } = this.mesh;
    const { spokes } = this;
    // What lies beyond the hole's edge that starts at each vertex of the ring.
    const beyond = fan.map((spoke) => twins[nextOf(spoke)]);
    if (ring.length > fan.length) beyond.push(WALL);
    const attach = (halfEdge: number): void => {
      const start = corners[halfEdge];
      const twin = beyond[ring.indexOf(start)];
      link(twins, halfEdge, twin);
      if (twin === WALL || spokes[start] === NONE) spokes[start] = halfEdge;
    };
    for (const spoke of fan) {
      for (let halfEdge = nextOf(spoke); halfEdge !== spoke; halfEdge = nextOf(halfEdge))
        if (spokes[corners[halfEdge]] === halfEdge) spokes[corners[halfEdge]] = NONE;
    }
    fan.forEach((spoke, at) => {
      const first = 3 * faceOf(spoke);
      this.firstSample[faceOf(spoke)] = NONE;
      if (3 * at >= filling.length) {
        this.isGone[faceOf(spoke)] = 1;
        return;
      }
      for (let k = 0; k < 3; k++) corners[first + k] = filling[3 * at + k];
      attach(first);
      attach(first + 1);
      if (3 * at + 3 === filling.length) attach(first + 2);
      else beyond[ring.indexOf(corners[first])] = first + 2;
    });
  }
}

function squaredSlope({ slopeX, slopeY }: Plane): number {
  return slopeX * slopeX + slopeY * slopeY;
}

function missOf(positions: Float64Array, vertex: number, plane: Plane): number {
  return Math.abs(
    heightOn(plane, positions[3 * vertex], positions[3 * vertex + 1]) - positions[3 * vertex + 2],
  );
}
