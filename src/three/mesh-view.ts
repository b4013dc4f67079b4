import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  MathUtils,
  Mesh,
  MeshDepthMaterial,
  MeshLambertMaterial,
  SRGBColorSpace,
} from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import type { Point } from './poses.ts';

const CREASE_ANGLE = MathUtils.degToRad(40);
/** Pale, so that dark ants and bright clothes both stand out on a mesh with no colours of its own. */
const PLAIN_COLOR = 0xdcc9a8;

export interface MeshViewOptions {
  /** Metres per file unit. */
  scale: number;
  /** The point, in metres, that is drawn at zero. */
  origin: Point;
  /** From 0 to 1, by object name. Objects that are not named are opaque. */
  opacity?: Readonly<Record<string, number>>;
}

/** Draws a TriangleMesh from both sides, with one draw call for each opacity. */
export class MeshView extends Group {
  readonly meshes: Mesh<BufferGeometry, MeshLambertMaterial>[] = [];
  /** Stops surfaces shadowing themselves. A light's normal bias cannot: it fails on back faces. */
  private readonly shadowCaster = new MeshDepthMaterial({ polygonOffset: true, polygonOffsetFactor: 5 });

  constructor(mesh: TriangleMesh, options: MeshViewOptions) {
    super();
    for (const [opacity, corners] of cornersByOpacity(mesh, options.opacity ?? {})) {
      if (opacity === 0) continue;
      const isOpaque = opacity === 1;
      const material = new MeshLambertMaterial({
        color: mesh.colors ? 0xffffff : PLAIN_COLOR,
        vertexColors: mesh.colors !== undefined,
        side: DoubleSide,
        forceSinglePass: true,
        opacity,
        transparent: !isOpaque,
        depthWrite: isOpaque,
      });
      const part = new Mesh(shadedGeometry(mesh, corners, options), material);
      part.customDepthMaterial = this.shadowCaster;
      part.castShadow = isOpaque;
      part.receiveShadow = isOpaque;
      // What lies behind a translucent part, agents' shadows included, must be drawn before it.
      part.renderOrder = isOpaque ? 0 : 1;
      this.meshes.push(part);
      this.add(part);
    }
  }

  override dispose(): void {
    super.dispose();
    this.shadowCaster.dispose();
    for (const part of this.meshes) {
      part.geometry.dispose();
      part.material.dispose();
    }
  }
}

function cornersByOpacity(mesh: TriangleMesh, opacities: Record<string, number>): Map<number, number[]> {
  const objects = mesh.objects ?? [{ name: '', firstTriangle: 0, triangleCount: mesh.triangles.length / 3 }];
  const groups = new Map<number, number[]>();
  for (const { name, firstTriangle, triangleCount } of objects) {
    const opacity = Object.hasOwn(opacities, name) ? opacities[name] : 1;
    const corners = groups.get(opacity) ?? [];
    groups.set(opacity, corners);
    for (const vertex of mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))) {
      corners.push(vertex);
    }
  }
  return groups;
}

function shadedGeometry(mesh: TriangleMesh, corners: number[], options: MeshViewOptions): BufferGeometry {
  const positions = new Float32Array(3 * corners.length);
  corners.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * corner + axis] = mesh.positions[3 * vertex + axis] * options.scale - options.origin[axis];
    }
  });
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  if (mesh.colors) geometry.setAttribute('color', linearColors(mesh.colors, corners));
  return toCreasedNormals(geometry, CREASE_ANGLE);
}

function linearColors(colors: Float32Array, corners: number[]): BufferAttribute {
  const linear = new Float32Array(3 * corners.length);
  const color = new Color();
  corners.forEach((vertex, corner) => {
    color.setRGB(colors[3 * vertex], colors[3 * vertex + 1], colors[3 * vertex + 2], SRGBColorSpace);
    color.toArray(linear, 3 * corner);
  });
  return new BufferAttribute(linear, 3);
}
