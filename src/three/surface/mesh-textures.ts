import {
  ClampToEdgeWrapping,
  LinearFilter,
  type MeshLambertMaterial,
  MirroredRepeatWrapping,
  NearestFilter,
  NoColorSpace,
  RepeatWrapping,
  SRGBColorSpace,
  Texture,
  TextureSource,
} from 'three';
import { remember } from '../../common/remember.ts';
import type { EncodedImage, MeshMaterial, MeshTexture, TextureRole } from '../../mesh/appearance.ts';

const WRAPPINGS = { repeat: RepeatWrapping, clamp: ClampToEdgeWrapping, mirror: MirroredRepeatWrapping };
const SLOTS = { color: 'map', opacity: 'alphaMap', emissive: 'emissiveMap', normal: 'normalMap' } as const;
/** Pixels. Scans come with pictures of 16,384 a side, which take over a gigabyte each. */
const LONGEST_SIDE = 4096;
const ANISOTROPY = 8;

/** Decodes a mesh's pictures, each once, and owns the textures made from them. */
export class MeshTextures {
  readonly warnings: string[] = [];
  private readonly sources = new Map<EncodedImage, Promise<TextureSource<ImageBitmap> | undefined>>();
  private readonly owned: { dispose(): void }[] = [];
  private isDisposed = false;

  /** Gives `material` its textures. One picture is decoded at a time, to bound the memory. */
  async apply(material: MeshLambertMaterial, { textures }: MeshMaterial): Promise<void> {
    for (const role of Object.keys(SLOTS) as TextureRole[]) {
      const layout = textures[role];
      if (!layout || this.isDisposed) continue;
      const source = await remember(this.sources, layout.image, () => this.decode(layout.image));
      if (!source || this.isDisposed) continue;
      const texture = toTexture(source, layout, role);
      this.owned.push(texture);
      material[SLOTS[role]] = texture;
      material.needsUpdate = true;
    }
  }

  dispose(): void {
    this.isDisposed = true;
    for (const each of this.owned.splice(0)) each.dispose();
  }

  private async decode({ name, bytes }: EncodedImage): Promise<TextureSource<ImageBitmap> | undefined> {
    try {
      const bitmap = await toBitmap(bytes);
      this.owned.push({ dispose: () => bitmap.close() });
      if (this.isDisposed) this.dispose();
      return new TextureSource(bitmap);
    } catch {
      this.warnings.push(`the image ${JSON.stringify(name)} is damaged, or too large for this browser`);
      return undefined;
    }
  }
}

async function toBitmap(bytes: Uint8Array): Promise<ImageBitmap> {
  const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
  const whole = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]), options);
  const share = LONGEST_SIDE / Math.max(whole.width, whole.height);
  if (share >= 1) return whole;
  const size = { resizeWidth: Math.ceil(share * whole.width), resizeHeight: Math.ceil(share * whole.height) };
  return createImageBitmap(whole, { ...options, ...size, resizeQuality: 'medium' }).finally(() =>
    whole.close(),
  );
}

function toTexture(source: TextureSource<ImageBitmap>, layout: MeshTexture, role: TextureRole): Texture {
  const texture = new Texture();
  texture.source = source;
  texture.flipY = false;
  [texture.wrapS, texture.wrapT] = layout.wrap.map((wrap) => WRAPPINGS[wrap]);
  texture.magFilter = layout.pixelated ? NearestFilter : LinearFilter;
  texture.anisotropy = ANISOTROPY;
  texture.colorSpace = role === 'color' || role === 'emissive' ? SRGBColorSpace : NoColorSpace;
  texture.matrixAutoUpdate = false;
  texture.matrix.set(...layout.transform, 0, 0, 1);
  texture.needsUpdate = true;
  return texture;
}
