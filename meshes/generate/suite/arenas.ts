// The places, in metres, on which crowd engines are compared.
import { Vector3 } from 'three';
import type { Span } from '../geometry/floor-tiles.ts';
import { evenSteps, gridQuads } from '../geometry/grid.ts';
import { type Mesh, meshFromPolygons } from '../geometry/mesh.ts';

const RAMP_FLOORS = 5;
const RAMP_RISE = 3.5;

/** 100 × 100 m, with a 6 × 6 m hole in the middle of every 20 × 20 m. */
export function plaza(): Mesh {
  const isInHoleRow = (coordinate: number): boolean => coordinate % 20 >= 7 && coordinate % 20 < 13;
  const tiles = metreTiles([0, 100], [0, 100], () => 0);
  return meshFromPolygons(tiles.filter(([{ x, z }]) => !(isInHoleRow(x) && isInHoleRow(z))));
}

/** The plaza at ten times the area, for 10,000 agents. */
export function largePlaza(): Mesh {
  const { vertices, faces } = plaza();
  return { vertices: vertices.map((point) => point.multiplyScalar(Math.sqrt(10))), faces };
}

/** Five floors of 40 × 30 m. Between each pair a 3 m ramp climbs along either long side. */
export function ramps(): Mesh {
  const tiles = Array.from({ length: RAMP_FLOORS }, (_, floor) => {
    const level = floor * RAMP_RISE;
    const slab = metreTiles([0, 40], [0, 30], () => level);
    if (floor === RAMP_FLOORS - 1) return slab;
    const ramp = rampFrom(level);
    const opposite = ramp.map((tile) => tile.map(({ x, y, z }) => new Vector3(40 - x, y, 30 - z)));
    return [...slab, ...ramp, ...opposite];
  });
  return meshFromPolygons(tiles.flat());
}

/** Two sheets of 70 × 70 m that face each other 3 m apart, so that people's heads meet. */
export function floorAndCeiling(divisions: number): Mesh {
  const steps = evenSteps(0, 70, divisions);
  return meshFromPolygons([
    ...gridQuads(steps, steps, (z, x) => new Vector3(x, 0, z)),
    ...gridQuads(steps, steps, (x, z) => new Vector3(x, 3, z)),
  ]);
}

/** A landing, a slope 1 m clear of the floors' edge, and a landing on the floor above. */
function rampFrom(level: number): Vector3[][] {
  return [
    ...metreTiles([12, 15], [-4, 0], () => level),
    ...metreTiles([15, 25], [-4, -1], (x) => level + (RAMP_RISE * (x - 15)) / 10),
    ...metreTiles([25, 28], [-4, 0], () => level + RAMP_RISE),
  ];
}

/** Facing up, each with its lowest X and Z first. */
function metreTiles(xs: Span, zs: Span, heightAt: (x: number) => number): Vector3[][] {
  const metres = ([from, to]: Span): number[] => evenSteps(from, to, to - from);
  return gridQuads(metres(zs), metres(xs), (z, x) => new Vector3(x, heightAt(x), z));
}
