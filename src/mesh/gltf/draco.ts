import type { Decoder, DecoderModule, Mesh } from 'draco3dgltf';
import type { Accessor } from './accessors.ts';

interface DracoMesh {
  indices: Accessor;
  /** By the ids that were asked for. Quantized values are still integers. */
  attributes: Map<number, Accessor>;
}

/** A new decoder, whose memory goes when it does. Damaged data can leave one unusable. */
export async function loadDraco(): Promise<DecoderModule> {
  const { default: create } = await import('draco3dgltf/draco_decoder_gltf_nodejs.js');
  const printErr = (): void => {};
  // In Node the decoder finds its own WebAssembly.
  if (import.meta.url.startsWith('file:')) return create({ printErr });
  const { DRACO_WASM_URL } = await import('./draco-wasm.ts');
  return create({ printErr, locateFile: () => DRACO_WASM_URL });
}

/** Gives nothing for damaged data. */
export function decodeDraco(draco: DecoderModule, bytes: Uint8Array, ids: number[]): DracoMesh | undefined {
  try {
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    if (!decoder.DecodeBufferToMesh(buffer, mesh).ok()) return undefined;
    const indices = copyOut(draco, Uint32Array, 3 * mesh.num_faces(), 1, (byteCount, pointer) =>
      decoder.GetTrianglesUInt32Array(mesh, byteCount, pointer),
    );
    const attributes = new Map(ids.map((id) => [id, copyAttribute(draco, decoder, mesh, id)]));
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
    return { indices, attributes };
  } catch {
    return undefined;
  }
}

function copyAttribute(draco: DecoderModule, decoder: Decoder, mesh: Mesh, id: number): Accessor {
  const attribute = decoder.GetAttributeByUniqueId(mesh, id);
  if (!(attribute as { ptr?: number }).ptr) throw new RangeError(`There is no attribute ${id}.`);
  return copyOut(draco, Float32Array, mesh.num_points(), attribute.num_components(), (byteCount, pointer) =>
    decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, byteCount, pointer),
  );
}

function copyOut(
  draco: DecoderModule,
  Values: Uint32ArrayConstructor | Float32ArrayConstructor,
  count: number,
  width: number,
  write: (byteCount: number, pointer: number) => unknown,
): Accessor {
  const byteCount = Values.BYTES_PER_ELEMENT * count * width;
  const pointer = draco._malloc(byteCount);
  if (!pointer || !write(byteCount, pointer)) throw new RangeError('The values cannot be copied.');
  const values = new Values(draco.HEAPU8.slice(pointer, pointer + byteCount).buffer);
  draco._free(pointer);
  return { count, width, get: (element, component) => values[width * element + component] };
}
