import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  MathUtils,
  SRGBColorSpace,
  Triangle,
  Vector3,
} from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { remember } from '../../common/remember.ts';
import type { Triple } from '../../common/vectors.ts';
import { type MeshMaterial, NO_MATERIAL } from '../../mesh/appearance.ts';
import { gather } from '../../mesh/renumber.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import type { FinishName } from '../../scene/format/meshes.ts';
import type { LeftOutReason } from '../../surface/left-out.ts';
import { findGrain } from './grain.ts';

const CREASE_ANGLE = MathUtils.degToRad(40);
/** Pale, so that dark ants and bright clothes both stand out on a mesh with no colours of its own. */
export const PLAIN_COLOR = 0xdcc9a8;

interface DrawingOptions {
  /** Metres per file unit. */
  scale: number;
  /** The point, in metres, that is drawn at zero. */
  origin: Triple;
  /** From 0 to 1, by object name. Objects that are not named are opaque. */
  opacity?: Readonly<Record<string, number>>;
  /** By object name. */
  finish?: Readonly<Record<string, FinishName>>;
}

/** Triangles that take one draw call, with values per corner. */
export interface DrawablePart {
  /** Each triangle's number in the mesh. */
  faces: Uint32Array;
  /** Metres from the origin. */
  positions: Float32Array;
  /** The least and the greatest of them. */
  bounds: [Triple, Triple];
  normals: Float32Array;
  /** Linear red, green, blue. */
  colors?: Float32Array;
  uvs?: Float32Array;
  material?: MeshMaterial;
  /** Multiplies the material's own. */
  opacity: number;
  finish?: FinishName | 'sky';
  /** Why it is scenery, once that is known. */
  leftOut?: LeftOutReason;
  /** For bark: the direction of the fibres. */
  grain?: Float32Array;
}

interface FaceGroup extends Pick<DrawablePart, 'opacity' | 'finish'> {
  byMaterial: Map<number, number[]>;
}

/** Plain data, so that a worker can do the slow part of drawing a large mesh. */
export interface DrawableMesh {
  parts: DrawablePart[];
}

export function toDrawable(mesh: TriangleMesh, options: DrawingOptions): DrawableMesh {
  const { appearance } = mesh;
  const colors = mesh.colors && linearColors(mesh.colors);
  const parts: DrawablePart[] = [];
  for (const { opacity, finish, byMaterial } of groupFaces(mesh, options)) {
    for (const [index, faces] of byMaterial) {
      const material = appearance?.materials[index];
      const corners = gather(mesh.triangles, faces, 3);
      const positions = placeCorners(mesh.positions, corners, options);
      const hasTextures = Object.keys(material?.textures ?? {}).length > 0;
      const normals = shadingNormals(positions, appearance?.normals && gather(appearance.normals, faces, 9));
      const { min, max } = new Box3().setFromArray(positions);
      parts.push({
        faces: new Uint32Array(faces),
        positions,
        bounds: [min.toArray(), max.toArray()],
        normals,
        colors: colors && gather(colors, corners, 3),
        uvs: hasTextures && appearance?.uvs ? gather(appearance.uvs, faces, 6) : undefined,
        material,
        opacity,
        finish,
        grain: finish === 'bark' ? findGrain(positions, normals) : undefined,
      });
    }
  }
  return { parts };
}

/** What can be transferred from a worker. Pictures are not among them: the mesh still holds those. */
export function buffersOf({ parts }: DrawableMesh): ArrayBufferLike[] {
  return parts.flatMap(({ faces, positions, normals, colors, uvs, grain }) =>
    [faces, positions, normals, colors, uvs, grain].flatMap((values) => values?.buffer ?? []),
  );
}

/** The triangles that show, by opacity and finish and then by material. */
function groupFaces(mesh: TriangleMesh, options: DrawingOptions): FaceGroup[] {
  const objects = mesh.objects ?? [{ name: '', firstTriangle: 0, triangleCount: mesh.triangles.length / 3 }];
  const opacities = new Map(Object.entries(options.opacity ?? {}));
  const finishes = new Map(Object.entries(options.finish ?? {}));
  const groups = new Map<string, FaceGroup>();
  for (const { name, firstTriangle, triangleCount } of objects) {
    const [opacity, finish] = [opacities.get(name) ?? 1, finishes.get(name)];
    if (opacity === 0) continue;
    const { byMaterial } = remember(
      groups,
      `${opacity} ${finish}`,
      (): FaceGroup => ({ opacity, finish, byMaterial: new Map() }),
    );
    for (let face = firstTriangle; face < firstTriangle + triangleCount; face++) {
      remember(byMaterial, mesh.appearance?.triangleMaterials[face] ?? NO_MATERIAL, () => []).push(face);
    }
  }
  return [...groups.values()];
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
