import { remember } from '../../common/remember.ts';
import type { SideFiles } from '../side-files.ts';
import { openContainer } from './container.ts';
import type { GltfDocument, MeshoptView } from './schema.ts';

/** Twice what the format can reach: a byte for 256 vertices of four unchanging bytes. */
const GREATEST_MESHOPT_RATIO = 2048;

type ListName = Exclude<keyof GltfDocument, 'scene'>;

/** A glTF document and the bytes behind it, which are loaded and unpacked only when asked for. */
export class GltfFile {
  readonly document: GltfDocument;
  readonly sideFiles: SideFiles;
  private readonly binary: Uint8Array | undefined;
  private readonly buffers = new Map<number, Promise<Uint8Array>>();
  private readonly views = new Map<number, Promise<Uint8Array>>();

  constructor(bytes: Uint8Array, sideFiles: SideFiles) {
    const { document, binary } = openContainer(bytes, sideFiles);
    this.document = document;
    this.binary = binary;
    this.sideFiles = sideFiles;
  }

  /** Follows a reference, which may lead nowhere. */
  item<List extends ListName>(list: List, index: number): GltfDocument[List][number] {
    const items = this.document[list];
    if (index < items.length) return items[index];
    throw this.sideFiles.error(`${list}[${index}] is used, but the file has only ${items.length}`);
  }

  bufferView(index: number): Promise<Uint8Array> {
    return remember(this.views, index, () => {
      const view = this.item('bufferViews', index);
      const packed = view.extensions?.EXT_meshopt_compression ?? view.extensions?.KHR_meshopt_compression;
      return packed ? this.unpack(packed, index) : this.slice(view, index);
    });
  }

  /** The bytes of a data URI, or of the side file that any other URI names. */
  async resource(uri: string): Promise<Uint8Array> {
    if (!/^data:/i.test(uri)) return this.sideFiles.read(unescaped(uri));
    const start = uri.indexOf(',') + 1;
    const bytes = /;base64,$/i.test(uri.slice(0, start)) ? fromBase64(uri.slice(start)) : undefined;
    if (!bytes) throw this.sideFiles.error('a data URI is not valid base64');
    return bytes;
  }

  private buffer(index: number): Promise<Uint8Array> {
    return remember(this.buffers, index, async () => {
      const { uri } = this.item('buffers', index);
      if (uri !== undefined) return this.resource(uri);
      if (index === 0 && this.binary) return this.binary;
      throw this.sideFiles.error(`buffers[${index}] has no data`);
    });
  }

  private async slice(
    { buffer, byteOffset, byteLength }: Pick<MeshoptView, 'buffer' | 'byteOffset' | 'byteLength'>,
    index: number,
  ): Promise<Uint8Array> {
    const bytes = await this.buffer(buffer);
    const end = byteOffset + byteLength;
    if (end <= bytes.length) return bytes.subarray(byteOffset, end);
    throw this.sideFiles.error(
      `bufferViews[${index}] needs ${end} bytes of buffers[${buffer}], which has ${bytes.length}: it was cut short`,
    );
  }

  private async unpack(packed: MeshoptView, index: number): Promise<Uint8Array> {
    const { count, byteStride, mode, filter } = packed;
    const damaged = (): Error => this.sideFiles.error(`the meshopt data of bufferViews[${index}] is damaged`);
    if (!isDecodable(packed)) throw damaged();
    this.sideFiles.spend(count * byteStride);
    const source = await this.slice(packed, index);
    if (count * byteStride > GREATEST_MESHOPT_RATIO * source.length) throw damaged();
    const { MeshoptDecoder } = await import('three/addons/libs/meshopt_decoder.module.js');
    return MeshoptDecoder.decodeGltfBufferAsync(count, byteStride, source, mode, filter).catch(() => {
      throw damaged();
    });
  }
}

/** The decoder takes these rules of the extension on trust, and overruns its memory without them. */
function isDecodable({ mode, filter, count, byteStride }: MeshoptView): boolean {
  if (mode === 'ATTRIBUTES') {
    if (filter === 'NONE' || filter === 'EXPONENTIAL') return byteStride % 4 === 0;
    return byteStride === 8 || (byteStride === 4 && filter !== 'QUATERNION');
  }
  return (
    filter === 'NONE' && (byteStride === 2 || byteStride === 4) && (mode === 'INDICES' || count % 3 === 0)
  );
}

/** Some writers leave a bare "%" in a file's name. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

function fromBase64(text: string): Uint8Array | undefined {
  try {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
    return bytes;
  } catch {
    return undefined;
  }
}
