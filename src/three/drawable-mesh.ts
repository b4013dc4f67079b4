import { BufferAttribute, BufferGeometry, Color, MathUtils, SRGBColorSpace, Triangle, Vector3 } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { type MeshMaterial, NO_MATERIAL } from '../mesh/appearance.ts';
import { remember } from '../mesh/remember.ts';
import { gather } from '../mesh/select-objects.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import type { Point } from './poses.ts';

const CREASE_ANGLE = MathUtils.degToRad(40);

export interface DrawingOptions {
  /** Metres per file unit. */
  scale: number;
  /** The point, in metres, that is drawn at zero. */
  origin: Point;
  /** From 0 to 1, by object name. Objects that are not named are opaque. */
  opacity?: Readonly<Record<string, number>>;
}

/** Triangles that take one draw call, with values per corner. */
export interface DrawablePart {
  /** Metres from the origin. */
  positions: Float32Array;
  normals: Float32Array;
  /** Linear red, green, blue. */
  colors?: Float32Array;
  uvs?: Float32Array;
  material?: MeshMaterial;
  /** Multiplies the material's own. */
  opacity: number;
}

/** Plain data, so that a worker can do the slow part of drawing a large mesh. */
export interface DrawableMesh {
  parts: DrawablePart[];
}

export function toDrawable(mesh: TriangleMesh, options: DrawingOptions): DrawableMesh {
  const { appearance } = mesh;
  const colors = mesh.colors && linearColors(mesh.colors);
  const parts: DrawablePart[] = [];
  for (const [opacity, byMaterial] of groupFaces(mesh, options.opacity ?? {})) {
    for (const [index, faces] of byMaterial) {
      const material = appearance?.materials[index];
      const corners = gather(mesh.triangles, faces, 3);
      const positions = placeCorners(mesh.positions, corners, options);
      const hasTextures = Object.keys(material?.textures ?? {}).length > 0;
      parts.push({
        positions,
        normals: shadingNormals(positions, appearance?.normals && gather(appearance.normals, faces, 9)),
        colors: colors && gather(colors, corners, 3),
        uvs: hasTextures && appearance?.uvs ? gather(appearance.uvs, faces, 6) : undefined,
        material,
        opacity,
      });
    }
  }
  return { parts };
}

/** What can be transferred from a worker. Pictures are not among them: the mesh still holds those. */
export function buffersOf({ parts }: DrawableMesh): ArrayBufferLike[] {
  return parts.flatMap(({ positions, normals, colors, uvs }) =>
    [positions, normals, colors, uvs].flatMap((values) => values?.buffer ?? []),
  );
}

/** The triangles that show, by opacity and then by material. */
function groupFaces(
  mesh: TriangleMesh,
  opacities: Record<string, number>,
): Map<number, Map<number, number[]>> {
  const objects = mesh.objects ?? [{ name: '', firstTriangle: 0, triangleCount: mesh.triangles.length / 3 }];
  const groups = new Map<number, Map<number, number[]>>();
  for (const { name, firstTriangle, triangleCount } of objects) {
    const opacity = Object.hasOwn(opacities, name) ? opacities[name] : 1;
    if (opacity === 0) continue;
    const byMaterial = remember(groups, opacity, () => new Map<number, number[]>());
    for (let face = firstTriangle; face < firstTriangle + triangleCount; face++) {
      remember(byMaterial, mesh.appearance?.triangleMaterials[face] ?? NO_MATERIAL, () => []).push(face);
    }
  }
  return groups;
}

function placeCorners(
  vertices: Float64Array,
  corners: Uint32Array,
  { scale, origin }: DrawingOptions,
): Float32Array {
  const positions = new Float32Array(3 * corners.length);
  corners.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * corner + axis] = vertices[3 * vertex + axis] * scale - origin[axis];
    }
  });
  return positions;
}

/** The file's normals where it has them, and elsewhere ones that are smooth but for creases. */
function shadingNormals(positions: Float32Array, given: Float32Array | undefined): Float32Array {
  if (!given) return creasedNormals(positions);
  const [triangle, front, normal] = [new Triangle(), new Vector3(), new Vector3()];
  let creased: Float32Array | undefined;
  for (let at = 0; at < given.length; at += 3) {
    if (at % 9 === 0) {
      triangle.a.fromArray(positions, at);
      triangle.b.fromArray(positions, at + 3);
      triangle.c.fromArray(positions, at + 6);
      triangle.getNormal(front);
    }
    const length = normal.fromArray(given, at).length();
    // The shader turns a normal by the side that is seen, so one that opposes the winding would go dark.
    if (length > 0 && length < Infinity) normal.divideScalar(normal.dot(front) < 0 ? -length : length);
    else {
      creased ??= creasedNormals(positions);
      normal.fromArray(creased, at);
    }
    normal.toArray(given, at);
  }
  return given;
}

function creasedNormals(positions: Float32Array): Float32Array {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return toCreasedNormals(geometry, CREASE_ANGLE).getAttribute('normal').array as Float32Array;
}

function linearColors(colors: Float32Array): Float32Array {
  const linear = new Float32Array(colors.length);
  const color = new Color();
  for (let at = 0; at < colors.length; at += 3) {
    color.setRGB(colors[at], colors[at + 1], colors[at + 2], SRGBColorSpace).toArray(linear, at);
  }
  return linear;
}
