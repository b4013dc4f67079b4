import { Box3, Vector3 } from 'three';
import type { Body } from '../../common/body.ts';
import { square } from '../../common/exact-math.ts';
import { remember } from '../../common/remember.ts';
import { readVector } from '../../common/vectors.ts';
import { boundsOfFaces, centroidOf, type HalfEdgeMesh } from '../half-edges.ts';
import { USED } from '../left-out.ts';
import type { Parts } from '../parts.ts';
import { facesOf, meanWidths, pieceAreas } from '../pieces.ts';
import type { Level } from './level.ts';
import { bearings, DOWN, type Hit, Probe, raised, UP } from './probe.ts';

/** Each floor has some, and more are shared out by area, since a wrong verdict on a large one matters most. */
const SPOTS = 16;
const SHARED_SPOTS = 300;
const SPOTS_ON_SCRAP = 3;
const TRIALS_PER_SPOT = 50;
/** Steps of its inverse and inverse square spread points evenly over a square. */
const PLASTIC_NUMBER = 1.324717957244746;
/** Shares of the body's height. A look at the knee passes over steps, and one at eye level over furniture. */
export const KNEE = 0.35;
export const EYE = 0.85;
const STRIDE = 0.6;
/** On a ledge, this share of strides end in a fall. */
const LEDGE = 0.15;

/** A point of a floor, and what is first met from it. */
export interface Spot {
  foot: Vector3;
  ground: Hit | undefined;
  ceiling: Hit | undefined;
  /** One for each of the spot's `bearings`. */
  atKnee: (Hit | undefined)[];
  atEye: (Hit | undefined)[];
}

/** One connected floor, in the plan. */
export interface Floor {
  piece: number;
  area: number;
  width: number;
  bounds: Box3;
  /** The mean of its spots'. */
  height: number;
  /** Spread evenly by area. */
  spots: Spot[];
  /** Whether most looks at eye level end at walls of its own, and it is no ledge along them. */
  isWalled: boolean;
}

/** A level and its floors, to be looked round. */
export class Site {
  readonly level: Level;
  readonly body: Body;
  readonly model: Probe;
  /** From the lowest up. */
  readonly floors: Floor[] = [];
  /** Those that are too small for a crowd in any case. */
  readonly scraps: Floor[] = [];
  private readonly ground: Probe;
  private readonly floorOfFace: (face: number) => Floor | undefined;
  private readonly boundsByShell = new Map<number, Box3>();

  /** `mesh` is in the plan. */
  constructor(level: Level, body: Body, mesh: HalfEdgeMesh, parts: Parts) {
    this.level = level;
    this.body = body;
    this.model = new Probe(level.positions, level.triangles);
    this.ground = new Probe(mesh.positions, mesh.corners);
    const areas = pieceAreas(mesh, parts);
    const total = parts.wholeAreaBefore[parts.labels.length];
    meanWidths(mesh, parts, areas).forEach((width, piece) => {
      const [faces, area] = [facesOf(parts, piece), areas[piece]];
      const isScrap = parts.marks[faces[0]] !== USED;
      const bounds = boundsOfFaces(mesh, faces);
      const isOwn = (face: number): boolean => parts.labels[face] === piece;
      const feet = this.spreadOver(
        bounds,
        isScrap ? SPOTS_ON_SCRAP : SPOTS + Math.floor((SHARED_SPOTS * area) / total),
        isOwn,
      );
      if (feet.length === 0) feet.push(centroidOf(mesh, faces[0], new Vector3()));
      const spots = feet.map((foot, turn) => this.lookFrom(foot, turn));
      const height = feet.reduce((sum, { z }) => sum + z, 0) / feet.length;
      const isWalled = !isScrap && this.isWalled(spots, isOwn) && !this.isLedge(spots);
      const floor = { piece, area, width, bounds, height, spots, isWalled };
      (isScrap ? this.scraps : this.floors).push(floor);
    });
    this.floors.sort((first, second) => first.bounds.min.z - second.bounds.min.z);
    const byPiece = new Map(this.floors.map((floor) => [floor.piece, floor]));
    this.floorOfFace = (face) => byPiece.get(parts.labels[face]);
    const point = new Vector3();
    level.triangles.forEach((vertex, corner) => {
      this.boundsOfShell(level.shells[(corner / 3) | 0]).expandByPoint(
        readVector(level.positions, vertex, point),
      );
    });
  }

  boundsOfShell(shell: number): Box3 {
    return remember(this.boundsByShell, shell, () => new Box3());
  }

  /** The nearest floor that `counts` straight under a foot, and the point on it. */
  floorUnder(foot: Vector3, counts: (floor: Floor) => boolean): { floor: Floor; foot: Vector3 } | undefined {
    const next = (from: Vector3): Hit | undefined =>
      this.ground.first(raised(from, -KNEE * this.body.height), DOWN);
    for (let hit = next(foot); hit; hit = next(hit.point)) {
      const floor = this.floorOfFace(hit.triangle);
      if (floor && counts(floor)) return { floor, foot: hit.point };
    }
    return undefined;
  }

  floorsOver(foot: Vector3): Floor[] {
    return this.ground
      .all(raised(foot, KNEE * this.body.height), UP)
      .flatMap(({ triangle }) => this.floorOfFace(triangle) ?? []);
  }

  /** What is first met all round, from a share of the body's height above a foot. */
  lookRound(foot: Vector3, share: number, turn: number): (Hit | undefined)[] {
    const origin = raised(foot, share * this.body.height);
    return bearings(turn).map((bearing) => this.model.first(origin, bearing));
  }

  /** A wall is a floor's own if that floor, or something that stands on it, runs up to the wall. */
  private isWalled(spots: Spot[], isOwn: (face: number) => boolean): boolean {
    const { radius, height } = this.body;
    const walls = spots.flatMap(({ atEye }, turn) =>
      bearings(turn).map((bearing, at) => {
        const before = atEye[at]?.point.clone().addScaledVector(bearing, -radius);
        if (!before) return false;
        const floor = this.ground.first(before, DOWN);
        return (
          (floor && isOwn(floor.triangle)) || (this.model.first(before, DOWN)?.distance ?? height) < height
        );
      }),
    );
    return mostOf(walls, Boolean);
  }

  private isLedge(spots: Spot[]): boolean {
    const { height } = this.body;
    const falls = spots.flatMap(({ foot, atKnee }, turn) =>
      bearings(turn).map((bearing, at) => {
        if ((atKnee[at]?.distance ?? height) < STRIDE * height) return false;
        const ahead = raised(foot, KNEE * height).addScaledVector(bearing, STRIDE * height);
        return (this.model.first(ahead, DOWN)?.distance ?? Number.POSITIVE_INFINITY) > height;
      }),
    );
    return shareOf(falls, Boolean) > LEDGE;
  }

  /** The points depend on the floor's bounds and not on its triangles, so rounding hardly changes what is seen. */
  private spreadOver({ min, max }: Box3, count: number, isOwn: (face: number) => boolean): Vector3[] {
    const feet: Vector3[] = [];
    const { radius } = this.body;
    for (let trial = 1; feet.length < count && trial <= TRIALS_PER_SPOT * count; trial++) {
      const x = min.x + ((trial / PLASTIC_NUMBER) % 1) * (max.x - min.x);
      const y = min.y + ((trial / square(PLASTIC_NUMBER)) % 1) * (max.y - min.y);
      const hits = this.ground
        .all(new Vector3(x, y, max.z + radius), DOWN, max.z - min.z + 2 * radius)
        .filter(({ triangle }) => isOwn(triangle));
      if (hits.length > 0) feet.push(hits[trial % hits.length].point);
    }
    return feet;
  }

  private lookFrom(foot: Vector3, turn: number): Spot {
    const knee = raised(foot, KNEE * this.body.height);
    return {
      foot,
      ground: this.model.first(knee, DOWN),
      ceiling: this.model.first(knee, UP),
      atKnee: this.lookRound(foot, KNEE, turn),
      atEye: this.lookRound(foot, EYE, turn),
    };
  }
}

export function shareOf<Item>(items: readonly Item[], holds: (item: Item, at: number) => unknown): number {
  return items.filter(holds).length / items.length;
}

export function mostOf<Item>(items: readonly Item[], holds: (item: Item, at: number) => unknown): boolean {
  return shareOf(items, holds) > 0.5;
}
