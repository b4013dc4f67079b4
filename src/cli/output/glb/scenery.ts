import { Color, SRGBColorSpace, Vector3 } from 'three';
import type { MeshTexture, Rgb } from '../../../mesh/appearance.ts';
import type { Scene } from '../../../scene/read-scene.ts';
import type { Assets, Primitive } from '../../../scene/recordings/glb/assets.ts';
import { turnUpright } from '../../../scene/recordings/glb/space.ts';
import type { UpAxis } from '../../../surface/options.ts';
import type { Surface } from '../../../surface/surface.ts';
import { type DrawablePart, PLAIN_COLOR, toDrawable } from '../../../three/surface/drawable-mesh.ts';

/** Adds the scene's render mesh, with its colours, colour textures and opacities, unless none of it shows. */
export function addScenery(
  assets: Assets,
  { renderMesh, file }: Scene,
  { scale, up }: Surface,
  origin: Vector3,
): number | undefined {
  const { parts } = toDrawable(renderMesh, { scale, origin: origin.toArray(), opacity: file.render.opacity });
  const primitives = parts.map((part) => addPart(assets, part, up));
  return primitives.length > 0 ? assets.addMesh('scenery', primitives) : undefined;
}

function addPart(assets: Assets, part: DrawablePart, up: UpAxis): Primitive {
  const { positions, normals, colors, uvs } = part;
  const vector = new Vector3();
  for (let at = 0; at < positions.length; at += 3) {
    turnUpright(vector.fromArray(positions, at), up).toArray(positions, at);
    turnUpright(vector.fromArray(normals, at), up);
    // A triangle without area has no normal, and glTF demands a unit one.
    (vector.lengthSq() > 0 ? vector.normalize() : vector.set(0, 1, 0)).toArray(normals, at);
  }
  const picture = uvs && part.material?.textures.color;
  const texture = picture && assets.addTexture(picture);
  const attributes = assets.addVertices({
    positions,
    normals,
    colors: colors?.map(unitRange),
    uvs: uvs && picture && texture !== undefined ? placedIn(picture, uvs) : undefined,
  });
  return { attributes, material: assets.addMaterial(materialOf(part, texture)) };
}

function materialOf({ material, colors, opacity }: DrawablePart, texture: number | undefined): object {
  const color = material ? linear(material.color) : new Color(colors ? 0xffffff : PLAIN_COLOR).toArray();
  const isBlended = opacity < 1 || material?.translucent;
  const isCut = !isBlended && material !== undefined && material.cutoff > 0;
  return {
    name: material?.name || 'scenery',
    pbrMetallicRoughness: {
      baseColorFactor: [...color, unitRange(opacity * (material?.opacity ?? 1))],
      baseColorTexture: texture === undefined ? undefined : { index: texture },
      metallicFactor: 0,
    },
    // Without its picture, a glow would cover the whole part.
    emissiveFactor: material && !material.textures.emissive ? linear(material.emissive) : undefined,
    ...(isBlended && { alphaMode: 'BLEND' }),
    ...(isCut && { alphaMode: 'MASK', alphaCutoff: material.cutoff }),
    doubleSided: true,
  };
}

/** Applies the texture's transform, which glTF could hold only by an extension. */
function placedIn({ transform }: MeshTexture, uvs: Float32Array): Float32Array {
  return uvs.map((_, at) => {
    const [start, row] = [at - (at % 2), 3 * (at % 2)];
    const value = transform[row] * uvs[start] + transform[row + 1] * uvs[start + 1] + transform[row + 2];
    return Number.isFinite(Math.fround(value)) ? value : 0;
  });
}

function linear(color: Rgb): number[] {
  return new Color()
    .setRGB(...color, SRGBColorSpace)
    .toArray()
    .map(unitRange);
}

function unitRange(value: number): number {
  return value > 0 ? Math.min(1, value) : 0;
}
