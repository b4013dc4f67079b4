import { centroidOf, edgeKey, edgesOf, type Face, type Mesh, neighboursOf } from './mesh.ts';

/** One round of Loop subdivision, with Warren's weights. The mesh must be closed and manifold. */
export function subdivide(mesh: Mesh): Mesh {
  const vertices = neighboursOf(mesh).map((ring, vertex) => {
    const centre = centroidOf(ring.map((neighbour) => mesh.vertices[neighbour]));
    return mesh.vertices[vertex].clone().lerp(centre, ring.length === 3 ? 9 / 16 : 3 / 8);
  });

  // Each of an edge's two faces gives half of the new vertex on it.
  const middles = new Map<number, number>();
  const addShare = (a: number, b: number, opposite: number): number => {
    const share = mesh.vertices[a]
      .clone()
      .add(mesh.vertices[b])
      .multiplyScalar(3 / 16);
    share.addScaledVector(mesh.vertices[opposite], 1 / 8);
    const middle = middles.get(edgeKey(a, b));
    if (middle !== undefined) {
      vertices[middle].add(share);
      return middle;
    }
    middles.set(edgeKey(a, b), vertices.length);
    return vertices.push(share) - 1;
  };

  const faces = mesh.faces.flatMap((face): Face[] => {
    const [a, b, c] = face;
    const [ab, bc, ca] = edgesOf(face).map(([from, to], edge) => addShare(from, to, face[(edge + 2) % 3]));
    return [
      [a, ab, ca],
      [b, bc, ab],
      [c, ca, bc],
      [ab, bc, ca],
    ];
  });
  return { vertices, faces };
}
