import { Vector3 } from 'three';
import { type Block, blockSkin } from '../geometry/blocks.ts';
import { type Mesh, meshFromPolygons } from '../geometry/mesh.ts';
import { ballPanels } from '../geometry/polyhedra.ts';

/** Equilateral, level and facing up. */
export function oneTriangle(): Mesh {
  const corners = [0, 1, 2].map((corner) =>
    new Vector3().setFromCylindricalCoords(1, (2 * Math.PI * corner) / 3, 0),
  );
  return meshFromPolygons([corners]);
}

/** In 12 × `divisions`² triangles. */
export function cube(divisions: number): Mesh {
  return blockSkin([cubeBlock(divisions)]);
}

/** A square tunnel runs through it along each axis, and the three meet in the middle. */
export function cubeWithHoles(): Mesh {
  const tunnels = [0, 1, 2].map(
    (along) => [0, 1, 2].map((axis) => (axis === along ? [0, 7] : [2, 5])) as Block,
  );
  return blockSkin([cubeBlock(7)], tunnels);
}

/** A whole truncated icosahedron. */
export function buckyball(): Mesh {
  const { hexagons, pentagons } = ballPanels();
  return meshFromPolygons([...hexagons, ...pentagons]);
}

function cubeBlock(side: number): Block {
  return [
    [0, side],
    [0, side],
    [0, side],
  ];
}
