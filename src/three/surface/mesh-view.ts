import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  Mesh,
  MeshDepthMaterial,
  MeshLambertMaterial,
  Sphere,
  SRGBColorSpace,
} from 'three';
import { type DrawableMesh, type DrawablePart, PLAIN_COLOR } from './drawable-mesh.ts';
import { applyFinish, type Clearing } from './finishes.ts';
import { MeshTextures } from './mesh-textures.ts';

/** Draws a mesh from both sides, with one draw call for each material and opacity. */
export class MeshView extends Group {
  /** One for each of the drawable's parts. */
  readonly meshes: Mesh<BufferGeometry, MeshLambertMaterial>[];
  /** Settles when every texture is in place, with a warning for each picture that could not be decoded. */
  readonly texturesLoaded: Promise<string[]>;
  /** Foliage nearer to the camera than this many metres opens a window in the middle of the view. */
  readonly clearing: Clearing = { value: 0 };
  private readonly textures = new MeshTextures();

  constructor({ parts }: DrawableMesh) {
    super();
    this.meshes = parts.map(toMesh);
    parts.forEach(({ finish }, index) => {
      if (finish) applyFinish(this.meshes[index].material, finish, this.clearing);
      this.add(this.meshes[index]);
    });
    this.texturesLoaded = this.loadTextures(parts);
  }

  override dispose(): void {
    super.dispose();
    this.textures.dispose();
    for (const mesh of this.meshes) {
      mesh.geometry.dispose();
      mesh.material.dispose();
      mesh.customDepthMaterial?.dispose();
    }
  }

  private async loadTextures(parts: DrawablePart[]): Promise<string[]> {
    for (const [index, { material, uvs }] of parts.entries()) {
      if (!material || !uvs) continue;
      const mesh = this.meshes[index];
      await this.textures.apply(mesh.material, material);
      // Or a leaf would go on casting the shadow of its whole card.
      if (mesh.customDepthMaterial) mesh.customDepthMaterial.needsUpdate = true;
    }
    return this.textures.warnings;
  }
}

function toMesh(part: DrawablePart): Mesh<BufferGeometry, MeshLambertMaterial> {
  const mesh = new Mesh(toGeometry(part), toMaterial(part));
  const isOpaque = !mesh.material.transparent;
  // Stops surfaces shadowing themselves. A light's normal bias cannot: it fails on back faces.
  mesh.customDepthMaterial = new MeshDepthMaterial({ polygonOffset: true, polygonOffsetFactor: 5 });
  mesh.castShadow = mesh.receiveShadow = isOpaque && part.finish !== 'sky';
  // What lies behind a translucent part, agents' shadows included, must be drawn before it.
  mesh.renderOrder = isOpaque ? 0 : 1;
  // The stage has a sky of its own at the same depth, which this one covers.
  if (part.finish === 'sky') mesh.renderOrder = 2;
  return mesh;
}

function toGeometry({ positions, bounds, normals, colors, uvs, grain }: DrawablePart): BufferGeometry {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3));
  if (colors) geometry.setAttribute('color', new BufferAttribute(colors, 3));
  if (uvs) geometry.setAttribute('uv', new BufferAttribute(uvs, 2));
  if (grain) geometry.setAttribute('grain', new BufferAttribute(grain, 3));
  // Left to itself, Three would go through every corner on the main thread.
  geometry.boundingBox = new Box3().setFromArray(bounds.flat());
  geometry.boundingSphere = geometry.boundingBox.getBoundingSphere(new Sphere());
  return geometry;
}

function toMaterial({ material: source, colors, opacity }: DrawablePart): MeshLambertMaterial {
  const transparent = opacity < 1 || (source?.translucent ?? false);
  const material = new MeshLambertMaterial({
    color: colors ? 0xffffff : PLAIN_COLOR,
    vertexColors: colors !== undefined,
    side: DoubleSide,
    forceSinglePass: true,
    opacity: opacity * (source?.opacity ?? 1),
    alphaTest: opacity * (source?.cutoff ?? 0),
    transparent,
    depthWrite: !transparent,
  });
  if (!source) return material;
  material.color.setRGB(...source.color, SRGBColorSpace);
  material.emissive.setRGB(...source.emissive, SRGBColorSpace);
  // Three derives tangents for a v that runs up the picture, and ours runs down.
  material.normalScale.y = -1;
  return material;
}
