import { InputError } from '../common/input-error.ts';
import { decodeText } from './decode-text.ts';
import { detectFormat } from './detect-format.ts';
import { readGltf } from './gltf/read-gltf.ts';
import { checkFileSize } from './limits.ts';
import { readObj } from './obj/read-obj.ts';
import { readPly } from './ply/read-ply.ts';
import { readStl } from './read-stl.ts';
import { type ReadSideFile, SideFiles } from './side-files.ts';
import type { TriangleMesh } from './triangle-mesh.ts';

interface ReadOptions {
  /** Gets the buffers, material libraries and images that the model names. Nothing else is read. */
  readSideFile?: ReadSideFile;
  /** Whether to read materials, textures and normals too. Which triangles are cutouts is read anyway. Default false. */
  appearance?: boolean;
}

/** Reads OBJ, glTF, STL or PLY, or throws an InputError that names the file, the line and the cause. */
export async function readMesh(
  bytes: Uint8Array,
  fileName: string,
  { readSideFile, appearance = false }: ReadOptions = {},
): Promise<TriangleMesh> {
  checkFileSize(bytes.length, fileName);
  if (bytes.length === 0) throw new InputError(`${fileName}: the file is empty`);
  const format = detectFormat(bytes, fileName);
  if (format === 'stl') return readStl(bytes, fileName);
  if (format === 'ply') return readPly(bytes, fileName);
  const sideFiles = new SideFiles(fileName, readSideFile);
  const mesh =
    format === 'gltf'
      ? await readGltf(bytes, sideFiles, appearance)
      : await readObj(decodeText(bytes, fileName, 'OBJ'), sideFiles, appearance);
  const { warnings } = sideFiles;
  // They are all about how the model is drawn.
  return appearance && warnings.length > 0 ? { ...mesh, warnings } : mesh;
}
