import bunny from 'bunny';
import { Color, MathUtils, Vector3 } from 'three';
import { centroidOf, type Mesh, neighboursOf, paint, vertexNormals } from '../geometry/mesh.ts';
import { subdivide } from '../geometry/subdivide.ts';
import { type GeneratedScene, sizedForAnts } from '../scene.ts';

const CREDIT =
  'Stanford Bunny, courtesy of the Stanford University Computer Graphics Laboratory. ' +
  'Free for research and to pass on; no commercial use without its permission.';

const IVORY = new Color('#eedfc8');
const TERRACOTTA = new Color('#cf9a78');

export function bunnyScene(): GeneratedScene {
  const surface = sizedForAnts(smoothBunny());
  const hollowness = hollownessOf(surface);
  const colorAt = (_: Vector3, vertex: number): Color =>
    IVORY.clone().lerp(TERRACOTTA, MathUtils.smoothstep(hollowness[vertex], -0.08, 0.1));
  return {
    title: 'Ants on the Stanford Bunny',
    credit: CREDIT,
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { bunny: paint(surface, colorAt) },
  };
}

export function smoothBunny(): Mesh {
  return subdivide({
    vertices: bunny.positions.map((position) => new Vector3(...position)),
    faces: bunny.cells,
  });
}

/** How far each vertex lies below its neighbours, so that folds can be tinted like a glaze. */
function hollownessOf(mesh: Mesh): number[] {
  const normals = vertexNormals(mesh);
  const rings = neighboursOf(mesh);
  const depths = rings.map((ring, vertex) => {
    const centre = centroidOf(ring.map((neighbour) => mesh.vertices[neighbour]));
    return centre.sub(mesh.vertices[vertex]).dot(normals[vertex]);
  });
  return rings.map((ring) => ring.reduce((sum, neighbour) => sum + depths[neighbour], 0) / ring.length);
}
