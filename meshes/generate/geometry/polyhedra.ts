import { type BufferGeometry, IcosahedronGeometry, TetrahedronGeometry, Vector3 } from 'three';
import { centroidOf, edgesOf, type Mesh, meshFromPolygons, neighboursOf, vertexNormals } from './mesh.ts';

/** Regular, with its corners on the unit sphere, in 4 × `divisions`² triangles. */
export function tetrahedron(divisions: number): Mesh {
  return divideFaces(meshOf(new TetrahedronGeometry()), divisions);
}

/** The unit sphere in 20 × `divisions`² near-equal triangles. */
export function icosphere(divisions: number): Mesh {
  const mesh = divideFaces(meshOf(new IcosahedronGeometry()), divisions);
  for (const point of mesh.vertices) point.normalize();
  return mesh;
}

/** The panels of a truncated icosahedron, facing outward. */
export function ballPanels(): { hexagons: Vector3[][]; pentagons: Vector3[][] } {
  const mesh = meshOf(new IcosahedronGeometry());
  const third = (from: number, to: number): Vector3 =>
    mesh.vertices[from].clone().lerp(mesh.vertices[to], 1 / 3);
  const normals = vertexNormals(mesh);
  return {
    hexagons: mesh.faces.map((face) => edgesOf(face).flatMap(([a, b]) => [third(a, b), third(b, a)])),
    pentagons: neighboursOf(mesh).map((ring, vertex) =>
      anticlockwise(
        ring.map((neighbour) => third(vertex, neighbour)),
        normals[vertex],
      ),
    ),
  };
}

function anticlockwise(corners: Vector3[], normal: Vector3): Vector3[] {
  const right = corners[0].clone().sub(centroidOf(corners));
  const up = normal.clone().cross(right);
  const angleOf = (corner: Vector3): number => Math.atan2(corner.dot(up), corner.dot(right));
  return corners.toSorted((first, second) => angleOf(first) - angleOf(second));
}

function meshOf(geometry: BufferGeometry): Mesh {
  const positions = geometry.getAttribute('position');
  return meshFromPolygons(
    Array.from({ length: positions.count / 3 }, (_, face) =>
      [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(positions, 3 * face + corner)),
    ),
  );
}

/** Cuts each triangle into `divisions`² like it. */
function divideFaces({ vertices, faces }: Mesh, divisions: number): Mesh {
  const triangles: Vector3[][] = [];
  for (const [a, b, c] of faces) {
    const at = (towardB: number, towardC: number): Vector3 =>
      new Vector3()
        .addScaledVector(vertices[a], (divisions - towardB - towardC) / divisions)
        .addScaledVector(vertices[b], towardB / divisions)
        .addScaledVector(vertices[c], towardC / divisions);
    for (let row = 0; row < divisions; row++) {
      for (let column = 0; row + column < divisions; column++) {
        triangles.push([at(row, column), at(row + 1, column), at(row, column + 1)]);
        if (row + column < divisions - 1)
          triangles.push([at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)]);
      }
    }
  }
  return meshFromPolygons(triangles);
}
