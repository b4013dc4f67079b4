import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Mesh as DrawnMesh, TorusKnotGeometry, Vector3 } from 'three';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import type { Mesh } from '../../meshes/generate/geometry/mesh.ts';
import { subdivide } from '../../meshes/generate/geometry/subdivide.ts';
import { smoothBunny } from '../../meshes/generate/scenes/bunny.ts';

/** Writes large models into the folder, and returns their paths. */
export function writeModels(folder: string): string[] {
  const bunny = subdivide(smoothBunny());
  const fineBunny = subdivide(subdivide(bunny));
  const files = {
    'bunny.obj': objOf([bunny]),
    'fine-bunny.obj': objOf([fineBunny]),
    'knot.stl': new STLExporter().parse(new DrawnMesh(new TorusKnotGeometry(1, 0.3, 4000, 125)), {
      binary: true,
    }),
    'heap-of-bunnies.obj': objOf(Array.from({ length: 17 }, (_, index) => inHeap(bunny, index))),
  };
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

/** Each copy is turned and moved along a spiral, so that it cuts through its neighbours. */
function inHeap({ vertices, faces }: Mesh, index: number): Mesh {
  const reach = vertices.reduce((most, vertex) => Math.max(most, vertex.distanceTo(vertices[0])), 0);
  const offset = new Vector3().setFromCylindricalCoords(0.6 * reach, 0.6 * index, 0.05 * reach * index);
  const axis = new Vector3(0, 1, 0);
  return {
    vertices: vertices.map((vertex) => vertex.clone().applyAxisAngle(axis, index).add(offset)),
    faces,
  };
}

function objOf(meshes: Mesh[]): string {
  return meshes
    .flatMap(({ vertices, faces }) => [
      ...vertices.map(({ x, y, z }) => `v ${x.toFixed(6)} ${y.toFixed(6)} ${z.toFixed(6)}\n`),
      ...faces.map((face) => `f ${face.map((vertex) => vertex - vertices.length).join(' ')}\n`),
    ])
    .join('');
}
