/** sRGB red, green, blue, from 0 to 1. */
export type Rgb = [number, number, number];

export type Wrap = 'repeat' | 'clamp' | 'mirror';

/** A picture as its file holds it. Textures that share a picture share this object. */
export interface EncodedImage {
  name: string;
  bytes: Uint8Array;
}

export interface MeshTexture {
  image: EncodedImage;
  /** Across, then down. */
  wrap: [Wrap, Wrap];
  /** The two rows of the matrix that takes a corner's (u, v, 1) to its place in the picture. */
  transform: [number, number, number, number, number, number];
  /** Whether pixels stay sharp when enlarged. */
  pixelated: boolean;
}

/** `color` may hold opacity too, and `opacity` is a grey picture. `normal` follows glTF. */
export type TextureRole = 'color' | 'opacity' | 'emissive' | 'normal';

export interface MeshMaterial {
  name: string;
  color: Rgb;
  emissive: Rgb;
  /** From 0 to 1. */
  opacity: number;
  /** Whether what lies behind shows through, by `opacity` and the textures' own. */
  translucent: boolean;
  /** Where the opacity is below this, nothing is drawn, as round a leaf. */
  cutoff: number;
  textures: Partial<Record<TextureRole, MeshTexture>>;
}

/** Marks a triangle that has no material. */
export const NO_MATERIAL = -1;

/** How a mesh is drawn. Values go by triangle corner, so that seams need not split the vertices. */
export interface Appearance {
  materials: MeshMaterial[];
  /** An index into `materials`, or NO_MATERIAL, per triangle. */
  triangleMaterials: Int32Array;
  /** u, v per corner, from a picture's top left. */
  uvs?: Float32Array;
  /** x, y, z per corner, of any length, and zero where the file gives none. */
  normals?: Float32Array;
}
