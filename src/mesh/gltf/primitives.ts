import type { DecoderModule } from 'draco3dgltf';
import { checkCount } from '../limits.ts';
import { renumberVertices } from '../renumber.ts';
import { type Accessor, normalized, openAccessor } from './accessors.ts';
import { decodeDraco, loadDraco } from './draco.ts';
import { readDracoCounts } from './draco-header.ts';
import type { GltfFile } from './gltf-file.ts';
import type { GltfPrimitive } from './schema.ts';

/** Primitive modes. The lower ones are points and lines. */
export const TRIANGLES = 4;
const STRIP = 5;
const FAN = 6;
const LEAST_WIDTHS: Record<string, number> = {
  POSITION: 3,
  NORMAL: 3,
  COLOR_0: 3,
  JOINTS_0: 4,
  WEIGHTS_0: 4,
};
const UV_WIDTH = 2;
/** A position and a few other attributes, as 32-bit floats. */
const DRACO_VERTEX_BYTES = 32;

/** A primitive's triangles, over only the vertices that they use: many may share one long accessor. */
export interface Primitive {
  source: GltfPrimitive;
  /** Indices into `vertices`. */
  triangles: Uint32Array;
  /** Elements of the attributes. */
  vertices: number[];
  /** POSITION, and those of the others asked for that the primitive has. */
  attributes: Record<string, Accessor | undefined> & { POSITION: Accessor };
}

interface Streams {
  indices?: Accessor;
  attributes: Record<string, Accessor>;
}

export class PrimitiveReader {
  private readonly file: GltfFile;
  private scratch = new Uint32Array(0);
  private draco: DecoderModule | undefined;

  constructor(file: GltfFile) {
    this.file = file;
  }

  /** From headers alone. Points and lines have none. */
  async countTriangles({ mode, indices, attributes, extensions }: GltfPrimitive): Promise<number> {
    const { file } = this;
    if (mode < TRIANGLES || attributes.POSITION === undefined) return 0;
    const packed = extensions?.KHR_draco_mesh_compression;
    if (!packed) return triangleCount(mode, file.item('accessors', indices ?? attributes.POSITION).count);
    const counts = readDracoCounts(await file.bufferView(packed.bufferView));
    if (!counts) throw this.damaged(packed.bufferView);
    checkCount('vertices', counts.vertices, file.sideFiles.modelName);
    file.sideFiles.spend(DRACO_VERTEX_BYTES * counts.vertices);
    return counts.triangles;
  }

  /** For a primitive whose triangles have been counted and allowed. `label` names it in errors. */
  async read(source: GltfPrimitive, attributeNames: string[], label: string): Promise<Primitive> {
    const { file } = this;
    const names = attributeNames.filter((name) => name in source.attributes);
    const { indices, attributes } = await this.openStreams(source, names);
    const { POSITION } = attributes;
    checkCount('vertices', POSITION.count, file.sideFiles.modelName);
    const short = names.find((name) => attributes[name].count < POSITION.count);
    if (short) throw file.sideFiles.error(`${label} has fewer values of ${short} than vertices`);
    const vertexAt = (at: number): number => {
      const vertex = indices ? indices.get(at, 0) : at;
      if (Number.isInteger(vertex) && vertex >= 0 && vertex < POSITION.count) return vertex;
      throw file.sideFiles.error(`${label} uses vertex ${vertex}, but has ${POSITION.count}, counted from 0`);
    };
    const mode = source.extensions?.KHR_draco_mesh_compression ? TRIANGLES : source.mode;
    const triangles = listTriangles(mode, (indices ?? POSITION).count, vertexAt);
    if (this.scratch.length < POSITION.count) this.scratch = new Uint32Array(2 * POSITION.count);
    const vertices = renumberVertices(triangles, this.scratch);
    return { source, triangles, vertices, attributes: { ...attributes, POSITION } };
  }

  private async openStreams(source: GltfPrimitive, names: string[]): Promise<Streams> {
    const { file } = this;
    const streams = await this.unpack(source, names);
    if (source.indices !== undefined) streams.indices ??= await openAccessor(file, source.indices, 1);
    for (const name of names) {
      streams.attributes[name] ??= await openAccessor(file, source.attributes[name], leastWidth(name));
    }
    return streams;
  }

  /** Whatever the primitive keeps in Draco's format. */
  private async unpack(source: GltfPrimitive, names: string[]): Promise<Streams> {
    const packed = source.extensions?.KHR_draco_mesh_compression;
    if (!packed) return { attributes: {} };
    const held = names.filter((name) => name in packed.attributes);
    const ids = held.map((name) => packed.attributes[name]);
    this.draco ??= await loadDraco();
    const mesh = decodeDraco(this.draco, await this.file.bufferView(packed.bufferView), ids);
    if (!mesh) throw this.damaged(packed.bufferView);
    const attributes: Record<string, Accessor> = {};
    for (const name of held) {
      const values = mesh.attributes.get(packed.attributes[name]);
      if (!values || values.width < leastWidth(name)) throw this.damaged(packed.bufferView);
      const declared = this.file.item('accessors', source.attributes[name]);
      attributes[name] = declared.normalized ? { ...values, get: normalized(values.get, declared) } : values;
    }
    return { indices: mesh.indices, attributes };
  }

  private damaged(bufferView: number): Error {
    return this.file.sideFiles.error(`the Draco data of bufferViews[${bufferView}] is damaged`);
  }
}

function leastWidth(attributeName: string): number {
  return LEAST_WIDTHS[attributeName] ?? UV_WIDTH;
}

function triangleCount(mode: number, indexCount: number): number {
  return mode === TRIANGLES ? Math.floor(indexCount / 3) : Math.max(0, indexCount - 2);
}

function listTriangles(mode: number, indexCount: number, vertexAt: (at: number) => number): Uint32Array {
  const triangles = new Uint32Array(3 * triangleCount(mode, indexCount));
  if (mode !== STRIP && mode !== FAN) return triangles.map((_, corner) => vertexAt(corner));
  let length = 0;
  for (let first = 0; first < indexCount - 2; first++) {
    const swap = mode === STRIP ? first % 2 : 0;
    const a = vertexAt(mode === FAN ? 0 : first);
    const b = vertexAt(first + 1 + swap);
    const c = vertexAt(first + 2 - swap);
    // Strips are joined by repeating a vertex, which is no fault for the repair to report.
    if (a === b || b === c || c === a) continue;
    triangles.set([a, b, c], length);
    length += 3;
  }
  return triangles.subarray(0, length);
}
