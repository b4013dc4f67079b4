import { Color } from 'three';
import * as z from 'zod';
import { cos, sin } from '../../common/exact-math.ts';
import { remember } from '../../common/remember.ts';
import type { EncodedImage, MeshMaterial, MeshTexture, Rgb, TextureRole, Wrap } from '../appearance.ts';
import type { GltfFile } from './gltf-file.ts';
import { checked, index, numbers } from './schema.ts';

const NEAREST = 9728;
const WRAPS: Record<number, Wrap> = { 33071: 'clamp', 33648: 'mirror' };
/** Clear glass is drawn this opaque, so that what agents walk on stays in sight. */
const GLASS_OPACITY = 0.3;

const transformSchema = z.object({
  offset: numbers(2).default([0, 0]),
  rotation: z.number().default(0),
  scale: numbers(2).default([1, 1]),
  texCoord: index.optional(),
});
const textureUse = z
  .object({
    index,
    texCoord: index.default(0),
    extensions: z.object({ KHR_texture_transform: transformSchema.prefault({}) }).prefault({}),
  })
  .optional();
const rgba = numbers(4).default([1, 1, 1, 1]);
const materialSchema = z.object({
  name: z.string().catch(''),
  pbrMetallicRoughness: z.object({ baseColorFactor: rgba, baseColorTexture: textureUse }).prefault({}),
  emissiveFactor: numbers(3).default([0, 0, 0]),
  emissiveTexture: textureUse,
  normalTexture: textureUse,
  alphaMode: z.string().default('OPAQUE'),
  alphaCutoff: z.number().default(0.5),
  extensions: z
    .object({
      KHR_materials_pbrSpecularGlossiness: z
        .object({ diffuseFactor: rgba, diffuseTexture: textureUse })
        .optional(),
      KHR_materials_transmission: z.object({ transmissionFactor: z.number().default(0) }).prefault({}),
    })
    .prefault({}),
});
const withSource = z.object({ source: index.optional() });
const textureSchema = withSource.extend({
  sampler: index.optional(),
  extensions: z.record(z.string(), withSource).default({}),
});
const samplerSchema = z.object({
  magFilter: index.optional(),
  wrapS: index.default(0),
  wrapT: index.default(0),
});
const imageSchema = z.object({ uri: z.string().optional(), bufferView: index.optional() });

type TextureUse = NonNullable<z.output<typeof textureUse>>;

interface GltfMaterial {
  /** In the reader's `materials`. */
  index: number;
  /** The attribute that its textures are laid out by, if it has any. */
  uvName?: string;
}

const cutoutSchema = z.object({ alphaMode: z.enum(['MASK', 'BLEND']) });

/** Looks at nothing else, so that a fault in the material's pictures cannot change where agents walk. */
export function isCutout({ document }: GltfFile, material: number | undefined): boolean {
  return material !== undefined && cutoutSchema.safeParse(document.materials[material]).success;
}

/** Reads the materials that are asked for. A fault in one is a warning. */
export class MaterialReader {
  readonly materials: MeshMaterial[] = [];
  private readonly file: GltfFile;
  private readonly known = new Map<number, Promise<GltfMaterial | undefined>>();
  private readonly images = new Map<number, Promise<EncodedImage>>();

  constructor(file: GltfFile) {
    this.file = file;
  }

  read(index: number): Promise<GltfMaterial | undefined> {
    return remember(this.known, index, () => this.file.sideFiles.optional(() => this.readMaterial(index)));
  }

  private item<Schema extends z.ZodType>(
    list: 'materials' | 'textures' | 'samplers' | 'images',
    index: number,
    schema: Schema,
  ): z.output<Schema> {
    return checked(schema, this.file.item(list, index), [list, index], this.file.sideFiles);
  }

  private async readMaterial(index: number): Promise<GltfMaterial> {
    const source = this.item('materials', index, materialSchema);
    const { alphaMode, extensions, pbrMetallicRoughness: metallic } = source;
    const glossy = extensions.KHR_materials_pbrSpecularGlossiness;
    const factor = glossy?.diffuseFactor ?? metallic.baseColorFactor;
    const { textures, uvSet } = await this.readTextures([
      ['color', glossy?.diffuseTexture ?? metallic.baseColorTexture],
      ['emissive', source.emissiveTexture],
      ['normal', source.normalTexture],
    ]);
    const clearness = extensions.KHR_materials_transmission.transmissionFactor;
    this.materials.push({
      name: source.name,
      color: toSrgb(factor),
      // Without the picture that confines it, a glow would cover the whole surface.
      emissive: source.emissiveTexture && !textures.emissive ? [0, 0, 0] : toSrgb(source.emissiveFactor),
      opacity: (alphaMode === 'OPAQUE' ? 1 : factor[3]) * (1 - clearness * (1 - GLASS_OPACITY)),
      translucent: alphaMode === 'BLEND' || clearness > 0,
      cutoff: alphaMode === 'MASK' ? source.alphaCutoff : 0,
      textures,
    });
    return {
      index: this.materials.length - 1,
      uvName: uvSet === undefined ? undefined : `TEXCOORD_${uvSet}`,
    };
  }

  /** A mesh keeps one set of texture coordinates: that of the first texture. */
  private async readTextures(
    uses: [TextureRole, TextureUse | undefined][],
  ): Promise<{ textures: MeshMaterial['textures']; uvSet?: number }> {
    const textures: MeshMaterial['textures'] = {};
    let uvSet: number | undefined;
    for (const [role, use] of uses) {
      if (!use) continue;
      const ownSet = use.extensions.KHR_texture_transform.texCoord ?? use.texCoord;
      uvSet ??= ownSet;
      const texture = ownSet === uvSet && (await this.file.sideFiles.optional(() => this.readTexture(use)));
      if (texture) textures[role] = texture;
    }
    return { textures, uvSet };
  }

  private async readTexture(use: TextureUse): Promise<MeshTexture> {
    const { source, sampler, extensions } = this.item('textures', use.index, textureSchema);
    const image = source ?? Object.values(extensions)[0]?.source;
    if (image === undefined) throw this.file.sideFiles.error(`textures[${use.index}] has no image`);
    const { magFilter, wrapS, wrapT } =
      sampler === undefined ? samplerSchema.parse({}) : this.item('samplers', sampler, samplerSchema);
    const { offset, rotation, scale } = use.extensions.KHR_texture_transform;
    const [cosine, sine] = [cos(rotation), sin(rotation)];
    return {
      image: await remember(this.images, image, () => this.readImage(image)),
      wrap: [WRAPS[wrapS] ?? 'repeat', WRAPS[wrapT] ?? 'repeat'],
      transform: [
        cosine * scale[0],
        sine * scale[1],
        offset[0],
        -sine * scale[0],
        cosine * scale[1],
        offset[1],
      ],
      pixelated: magFilter === NEAREST,
    };
  }

  private async readImage(index: number): Promise<EncodedImage> {
    const { file } = this;
    const { uri, bufferView } = this.item('images', index, imageSchema);
    const label = `images[${index}]`;
    if (uri !== undefined)
      return file.sideFiles.image(/^data:/i.test(uri) ? label : uri, await file.resource(uri));
    if (bufferView === undefined) throw file.sideFiles.error(`${label} has no data`);
    const bytes = await file.bufferView(bufferView);
    file.sideFiles.spend(bytes.length);
    // A copy, or the mesh would keep the whole file alive and take it along to every worker.
    return file.sideFiles.image(label, new Uint8Array(bytes));
  }
}

const scratch = new Color();

/** glTF's colours are linear. */
export function toSrgb(linear: number[]): Rgb {
  const { r, g, b } = scratch.fromArray(linear).convertLinearToSRGB();
  return [toUnit(r), toUnit(g), toUnit(b)];
}

function toUnit(value: number): number {
  return value > 0 ? Math.min(1, value) : 0;
}
