import * as z from 'zod';
import { quote } from '../../common/quote.ts';
import { viewOf } from '../bytes.ts';
import { decodeText } from '../decode-text.ts';
import { parseJson } from '../parse-json.ts';
import type { SideFiles } from '../side-files.ts';
import { checked, documentSchema, type GltfDocument } from './schema.ts';

const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const GEOMETRY_EXTENSIONS =
  /^(KHR_draco_mesh_compression|(EXT|KHR)_meshopt_compression|KHR_mesh_quantization|EXT_mesh_gpu_instancing)$/;
/** Extensions that cannot move a triangle, so a file that requires them still gives the right surface. */
const HARMLESS_EXTENSIONS = /material|texture|light|technique|animation|audio|xmp|visibility/i;

interface Container {
  document: GltfDocument;
  /** A GLB's own buffer. */
  binary?: Uint8Array;
}

/** Opens a .glb or a .gltf. */
export function openContainer(bytes: Uint8Array, sideFiles: SideFiles): Container {
  const isGlb = bytes.length >= 4 && viewOf(bytes).getUint32(0, true) === GLB_MAGIC;
  const { text, binary } = isGlb ? splitGlb(bytes, sideFiles) : { text: bytes, binary: undefined };
  const { modelName } = sideFiles;
  const json = parseJson(decodeText(text, modelName, 'glTF'), modelName);
  const version = z.object({ asset: z.object({ version: z.string().or(z.number()) }) }).safeParse(json);
  if (!version.success) throw sideFiles.error('this is JSON, but not a glTF model: it has no asset.version');
  checkVersion(String(version.data.asset.version), sideFiles);
  const document = checked(documentSchema, json, [], sideFiles);
  const unknown = document.extensionsRequired.find(
    (name) => !GEOMETRY_EXTENSIONS.test(name) && !HARMLESS_EXTENSIONS.test(name),
  );
  if (unknown !== undefined) {
    throw sideFiles.error(`the model needs the extension ${quote(unknown)}; export it without`);
  }
  return { document, binary };
}

function checkVersion(version: string, sideFiles: SideFiles): void {
  if (/^2(\.|$)/.test(version)) return;
  throw sideFiles.error(`this is glTF version ${quote(version)}; export it as glTF 2.0`);
}

function splitGlb(bytes: Uint8Array, sideFiles: SideFiles): { text: Uint8Array; binary?: Uint8Array } {
  const view = viewOf(bytes);
  if (bytes.length < HEADER_BYTES) throw sideFiles.error('the file ends within its GLB header');
  checkVersion(String(view.getUint32(4, true)), sideFiles);
  const length = view.getUint32(8, true);
  if (length > bytes.length) {
    throw sideFiles.error(`the file was cut short: it has ${bytes.length} of its ${length} bytes`);
  }
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length && chunks.size < 2; ) {
    const start = at + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(at, true);
    if (end > bytes.length) throw sideFiles.error('a GLB chunk runs past the end of the file');
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(start, end));
    at = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw sideFiles.error('the GLB has no JSON chunk');
  return { text, binary: chunks.get(BINARY_CHUNK) };
}
