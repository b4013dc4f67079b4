import { Box3 } from 'three';
import { remember } from '../../../common/remember.ts';
import type { EncodedImage, MeshTexture } from '../../../mesh/appearance.ts';
import { paddingAfter } from './container.ts';

export const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];
const NEAREST = 9728;
const WRAPS = { repeat: 10497, clamp: 33071, mirror: 33648 };
/** The only pictures that glTF holds without an extension, by their first byte. */
const IMAGE_TYPES: Record<number, string> = { 137: 'image/png', 255: 'image/jpeg' };

/** Values per vertex, in metres with y up. Colours are linear. */
export interface Vertices {
  positions: Float32Array;
  normals: Float32Array;
  colors?: Float32Array;
  uvs?: Float32Array;
}

/** Indices among the assets. Without `indices`, every three vertices are a triangle. */
export interface Primitive {
  attributes: Record<string, number | undefined>;
  indices?: number;
  material: number;
}

/** All of a glTF file that does not move: meshes, materials and pictures. Each `add` returns an index. */
export class Assets {
  readonly bufferViews: object[] = [];
  readonly accessors: object[] = [];
  /** glTF's other lists, by their own names. */
  readonly lists = {
    meshes: [] as object[],
    materials: [] as object[],
    textures: [] as object[],
    samplers: [] as object[],
    images: [] as object[],
  };
  /** The start of the binary chunk. */
  readonly binary: ArrayBufferView[] = [];
  byteLength = 0;
  private readonly materialIndices = new Map<string, number>();
  private readonly imageIndices = new Map<EncodedImage, number>();

  addMesh(name: string, primitives: Primitive[]): number {
    return this.lists.meshes.push({ name, primitives }) - 1;
  }

  addVertices({ positions, normals, colors, uvs }: Vertices): Primitive['attributes'] {
    const { min, max } = new Box3().setFromArray(positions);
    return {
      POSITION: this.addAttribute(positions, 3, { min: min.toArray(), max: max.toArray() }),
      NORMAL: this.addAttribute(normals, 3),
      COLOR_0: colors && this.addAttribute(colors, 3),
      TEXCOORD_0: uvs && this.addAttribute(uvs, 2),
    };
  }

  addIndices(indices: Uint32Array): number {
    const bufferView = this.addView(indices, INDEX_BUFFER);
    return (
      this.accessors.push({
        bufferView,
        componentType: UNSIGNED_INT,
        type: 'SCALAR',
        count: indices.length,
      }) - 1
    );
  }

  /** Takes glTF's own fields. Equal materials become one. */
  addMaterial(material: object): number {
    return remember(
      this.materialIndices,
      JSON.stringify(material),
      () => this.lists.materials.push(material) - 1,
    );
  }

  /** Undefined for a picture that is neither PNG nor JPEG. */
  addTexture({ image, wrap, pixelated }: MeshTexture): number | undefined {
    const { images, samplers, textures } = this.lists;
    const mimeType = IMAGE_TYPES[image.bytes[0]];
    if (!mimeType) return undefined;
    const addImage = (): number => images.push({ mimeType, bufferView: this.addView(image.bytes) }) - 1;
    const [wrapS, wrapT] = wrap.map((name) => WRAPS[name]);
    const sampler = samplers.push({ wrapS, wrapT, magFilter: pixelated ? NEAREST : undefined }) - 1;
    return textures.push({ source: remember(this.imageIndices, image, addImage), sampler }) - 1;
  }

  private addAttribute(values: Float32Array, width: number, bounds = {}): number {
    const bufferView = this.addView(values, VERTEX_BUFFER);
    const count = values.length / width;
    return (
      this.accessors.push({ bufferView, componentType: FLOAT, type: `VEC${width}`, count, ...bounds }) - 1
    );
  }

  private addView(values: ArrayBufferView, target?: number): number {
    const { byteLength } = values;
    const padding = new Uint8Array(paddingAfter(byteLength));
    this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength, target });
    this.binary.push(values, padding);
    this.byteLength += byteLength + padding.length;
    return this.bufferViews.length - 1;
  }
}
