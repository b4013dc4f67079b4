// Leaves are told by their material where the file has one, and otherwise by how they lie: many small loose
// sheets at all angles. Walls, windows and tiles are sheets too, but they stand upright or lie level.
import { Box3, Vector3 } from 'three';
import { floorLog2, powerOfTwo } from '../../common/exact-math.ts';
import { remember } from '../../common/remember.ts';
import { boundsOfFaces, centroidOf } from '../half-edges.ts';
import { Occluders } from '../occluders.ts';
import { facesOf } from '../pieces.ts';
import { type Assembly, diagonalOf, type Shape, shapeOfPiece } from './shapes.ts';

/** A sheet's area vectors add up to this share of its area, which a tube's do not. */
const LEAST_OPENING = 0.35;
/** A sheet that is given with both windings adds up to nothing, and holds under this share of its area to the power 3/2. */
const NO_VOLUME = 1e-4;
/** A leaf has under this share of the model's area, and a cloud has at least so many. */
const LARGEST_LEAF = 0.05;
const LEAST_CLOUD = 8;
/** A normal with no component under this is neither level nor upright, whichever axis is up. */
const ASKEW = 0.05;
/** A normal with a component over this lies along an axis. */
const SQUARE = 0.999;
/** A level or upright sheet belongs to a cloud if it is built like the askew ones, and no more than this many times as large. */
const LIKENESS = 2;
/** What the leaves grow on has at least these shares of the whole's area and size. */
const LEAST_STEM_AREA = 0.002;
const LEAST_STEM_SIZE = 0.15;
/**
 * Crossed cards have their middles within about this share of their width, and normals that agree by under
 * `CROSSING`.
 */
const SAME_MIDDLE = 0.1;
const CROSSING = 0.8;
/** The chunks of a terrain cover the ground within their bounds once, to within this share. */
const SEAMS = 0.05;

interface Sheet extends Pick<Shape, 'area' | 'normal' | 'opening'> {
  piece: number;
  triangleCount: number;
}

/** The pieces, among those given, that are leaves or other cards. None if nothing solid would be left. */
export function findFoliage(assembly: Assembly, pieces: number[], cutouts: Uint8Array | undefined): number[] {
  const sheets: Sheet[] = [];
  const [whole, solid] = [new Box3(), new Box3()];
  let [area, solidArea] = [0, 0];
  for (const piece of pieces) {
    const shape = shapeOfPiece(assembly, piece);
    whole.union(shape.bounds);
    area += shape.area;
    if (!isSheet(shape)) continue;
    const { normal, opening } = shape;
    sheets.push({ piece, area: shape.area, triangleCount: facesOf(assembly, piece).length, normal, opening });
  }
  const isLoose = looseness(assembly);
  const foliage = new Set(
    [
      ...findCards(
        sheets.filter(({ piece }) => facesOf(assembly, piece).every((face) => cutouts?.[face])),
        area,
      ),
      ...findCloud(
        assembly,
        sheets.filter((sheet) => sheet.area < LARGEST_LEAF * area && isLoose(sheet.piece)),
      ),
    ].map(({ piece }) => piece),
  );
  if (foliage.size === 0) return [];
  for (const piece of pieces) {
    if (foliage.has(piece)) continue;
    const shape = shapeOfPiece(assembly, piece);
    // A stray leaf that happens to lie level is no stem.
    if (isSheet(shape) && shape.area < LARGEST_LEAF * area) continue;
    solid.union(shape.bounds);
    solidArea += shape.area;
  }
  const hasStem =
    solidArea > LEAST_STEM_AREA * area && diagonalOf(solid) > LEAST_STEM_SIZE * diagonalOf(whole);
  return hasStem ? [...foliage] : [];
}

function isSheet({ area, opening, volume }: Shape): boolean {
  return (
    area > 0 &&
    (opening.length() > LEAST_OPENING * area || Math.abs(volume) < NO_VOLUME * area * Math.sqrt(area))
  );
}

/** Exporters mark whole levels as blended, and glass is no leaf. So floors stay, and so do panes and fences that line up with the axes. */
function findCards(cutouts: Sheet[], modelArea: number): Sheet[] {
  const cards = cutouts.filter(({ area, normal }) => {
    const upness = Math.abs(normal.y);
    return upness < (area > LARGEST_LEAF * modelArea ? 0.9 : SQUARE);
  });
  const square = cards.filter(({ normal }) => Math.max(...normal.toArray().map(Math.abs)) > SQUARE);
  const isBuilt = totalArea(square) > totalArea(cards) / 2 && totalArea(cards) < modelArea / 2;
  if (isBuilt) return [];
  return [...cards, ...alike(cutouts, cards)];
}

function findCloud(assembly: Assembly, sheets: Sheet[]): Sheet[] {
  const isAskew = ({ normal }: Sheet): boolean => Math.min(...normal.toArray().map(Math.abs)) > ASKEW;
  const square = sheets.filter((sheet) => !isAskew(sheet));
  const leafy = [...sheets.filter(isAskew), ...findCrossed(assembly, square)];
  if (!facesAllWays(leafy) || isTerrain(assembly, sheets)) return [];
  const airborne = leafy.filter(airiness(assembly, leafy));
  return facesAllWays(airborne) ? alike(sheets, airborne) : [];
}

/** Upright cards are set through each other's middles, so as to be seen from all round. Walls and panes are not. */
function findCrossed(assembly: Assembly, sheets: Sheet[]): Sheet[] {
  const firstAt = new Map<string, Sheet>();
  const middle = new Vector3();
  return sheets.filter((sheet) => {
    boundsOfFaces(assembly, facesOf(assembly, sheet.piece)).getCenter(middle);
    const cell = powerOfTwo(floorLog2(SAME_MIDDLE * Math.sqrt(2 * sheet.area)));
    const key = [cell, ...middle.divideScalar(cell).round()].join();
    return Math.abs(remember(firstAt, key, () => sheet).normal.dot(sheet.normal)) < CROSSING;
  });
}

function isTerrain(assembly: Assembly, sheets: Sheet[]): boolean {
  const [bounds, cover] = [new Box3(), new Vector3()];
  for (const sheet of sheets) {
    bounds.union(boundsOfFaces(assembly, facesOf(assembly, sheet.piece)));
    cover.add(sheet.opening);
  }
  const { x, y, z } = bounds.getSize(new Vector3());
  return [cover.y / (x * z), cover.z / (x * y)].some((layers) => Math.abs(Math.abs(layers) - 1) < SEAMS);
}

/** Tells whether a sheet has air behind it for its own width. A roof has its house there, and a boulder the ground. */
function airiness(assembly: Assembly, sheets: Sheet[]): (sheet: Sheet) => boolean {
  const isAmong = new Set(sheets.map(({ piece }) => piece));
  const rest = assembly.corners.filter((_, corner) => !isAmong.has(assembly.labels[(corner / 3) | 0]));
  if (rest.length === 0) return () => true;
  const solids = new Occluders(assembly.positions, rest);
  const [origin, behind] = [new Vector3(), new Vector3()];
  return ({ piece, area, opening }) => {
    // A sheet that is given with both windings has no back.
    if (opening.length() <= LEAST_OPENING * area) return true;
    behind.copy(opening).setLength(-1);
    return !facesOf(assembly, piece).some((face) =>
      solids.blocks(centroidOf(assembly, face, origin), behind, Math.sqrt(area)),
    );
  };
}

/** The tiles of a pitched roof are askew too, but share a few directions. */
function facesAllWays(sheets: Sheet[]): boolean {
  const directions = new Set(
    sheets.map(({ normal }) =>
      normal
        .toArray()
        .map((part) => Math.round(8 * part))
        .join(),
    ),
  );
  return directions.size >= LEAST_CLOUD;
}

/** The sheets that have as many triangles as one of the examples, and about its area or less. */
function alike(sheets: Sheet[], examples: Sheet[]): Sheet[] {
  const largest = new Map<number, number>();
  for (const { triangleCount, area } of examples)
    largest.set(triangleCount, Math.max(area, largest.get(triangleCount) ?? 0));
  return sheets.filter(({ triangleCount, area }) => area <= LIKENESS * (largest.get(triangleCount) ?? 0));
}

function totalArea(sheets: Sheet[]): number {
  return sheets.reduce((sum, { area }) => sum + area, 0);
}

/** Tells whether most of a piece's corners are its own. The patches of a skin share theirs. */
function looseness(assembly: Assembly): (piece: number) => boolean {
  const { positions, corners, labels } = assembly;
  const [NOBODY, SEVERAL] = [-1, -2];
  const owners = new Int32Array(positions.length / 3).fill(NOBODY);
  corners.forEach((vertex, corner) => {
    const piece = labels[(corner / 3) | 0];
    owners[vertex] = owners[vertex] === NOBODY || owners[vertex] === piece ? piece : SEVERAL;
  });
  return (piece) => {
    const faces = facesOf(assembly, piece);
    let shared = 0;
    for (const face of faces)
      for (let k = 0; k < 3; k++) shared += +(owners[corners[3 * face + k]] === SEVERAL);
    return 2 * shared <= 3 * faces.length;
  };
}
