import { Vector3 } from 'three';
import { type Atlas, cornerAngle, EDGE, faceArea, faceNormal, type Place } from './atlas.ts';
import { distanceBetween, faceOf } from './half-edges.ts';
import type { VertexGraph } from './vertex-graph.ts';

/**
 * A unit up vector per vertex: the surface's normal averaged over `reach` metres of walking, so that a
 * body leans gradually over a crease however fine the mesh is.
 */
export function buildUpVectors(atlas: Atlas, graph: VertexGraph, reach: number): Float64Array {
  const { normals, areas } = vertexNormals(atlas);
  const ups = new Float64Array(normals.length);
  const visitedFrom = new Int32Array(areas.length).fill(-1);
  const [sum, normal] = [new Vector3(), new Vector3()];
  for (let centre = 0; centre < areas.length; centre++) {
    sum.set(0, 0, 0);
    visitedFrom[centre] = centre;
    const pending = [centre];
    for (const vertex of pending) {
      const closeness = 1 - distanceBetween(atlas.positions, centre, vertex) / reach;
      if (closeness <= 0) continue;
      sum.addScaledVector(normal.fromArray(normals, 3 * vertex), closeness * areas[vertex]);
      for (let link = graph.starts[vertex]; link < graph.starts[vertex + 1]; link++) {
        if (visitedFrom[graph.items[link]] !== centre) pending.push(graph.items[link]);
        visitedFrom[graph.items[link]] = centre;
      }
    }
    sum.normalize().toArray(ups, 3 * centre);
  }
  return ups;
}

/** Weighting by corner angle makes the normals independent of how faces are cut. */
function vertexNormals(atlas: Atlas): { normals: Float64Array; areas: Float64Array } {
  const normals = new Float64Array(atlas.positions.length);
  const areas = new Float64Array(atlas.positions.length / 3);
  const [sum, normal] = [new Vector3(), new Vector3()];
  atlas.corners.forEach((vertex, halfEdge) => {
    faceNormal(atlas, faceOf(halfEdge), normal).multiplyScalar(cornerAngle(atlas, halfEdge));
    sum
      .fromArray(normals, 3 * vertex)
      .add(normal)
      .toArray(normals, 3 * vertex);
    areas[vertex] += faceArea(atlas, faceOf(halfEdge)) / 3;
  });
  for (let at = 0; at < normals.length; at += 3) sum.fromArray(normals, at).normalize().toArray(normals, at);
  return { normals, areas };
}

/** The unit up vector of a body standing at the place. */
export function upAt(atlas: Atlas, ups: Float64Array, { face, x, y }: Place, result: Vector3): Vector3 {
  const { edges, corners } = atlas;
  const apex = EDGE.stride * (3 * face + 2);
  const third = y / edges[apex + EDGE.y];
  const second = (x - third * edges[apex + EDGE.x]) / edges[EDGE.stride * 3 * face + EDGE.length];
  const first = 1 - second - third;
  const a = 3 * corners[3 * face];
  const b = 3 * corners[3 * face + 1];
  const c = 3 * corners[3 * face + 2];
  result.set(
    first * ups[a] + second * ups[b] + third * ups[c],
    first * ups[a + 1] + second * ups[b + 1] + third * ups[c + 1],
    first * ups[a + 2] + second * ups[b + 2] + third * ups[c + 2],
  );
  // The corners' vectors can cancel on a knife edge.
  return result.lengthSq() > 1e-12 ? result.normalize() : faceNormal(atlas, face, result);
}
