import { decodeText } from './decode-text.ts';
import { InputError } from './input-error.ts';
import { parseObj } from './parse-obj.ts';
import type { TriangleMesh } from './triangle-mesh.ts';

const EXPORT_ADVICE = 'only OBJ meshes are read, so export the model as OBJ';
const UNPACK_ADVICE = 'unpack it and open the OBJ file inside';

/** What users bring in place of an OBJ file, known by its extension or its opening bytes. */
const OTHER_FORMATS = [
  { kind: 'a glTF model', extension: /\.(glb|gltf)$/i, opening: /^glTF/, advice: EXPORT_ADVICE },
  { kind: 'an STL model', extension: /\.stl$/i, opening: /^\s*solid\b/, advice: EXPORT_ADVICE },
  { kind: 'a PLY model', extension: /\.ply$/i, opening: /^ply\s/, advice: EXPORT_ADVICE },
  { kind: 'an FBX model', extension: /\.fbx$/i, opening: /^(Kaydara|;) FBX/, advice: EXPORT_ADVICE },
  {
    kind: 'a model in another format',
    extension: /\.(3ds|3mf|blend|dae|max|off|skp|ste?p|usd[acz]?|wrl|x3d)$/i,
    opening: /^BLENDER/,
    advice: EXPORT_ADVICE,
  },
  { kind: 'an archive', extension: /\.(zip|gz|7z|rar|tar)$/i, opening: /^PK\p{Cc}/u, advice: UNPACK_ADVICE },
  { kind: 'a material library', extension: /\.mtl$/i, advice: 'open the OBJ file that goes with it' },
  {
    kind: 'a Git LFS pointer',
    opening: /^version https:\/\/git-lfs/,
    advice: 'fetch the mesh itself with "git lfs pull"',
  },
  { kind: 'a web page', opening: /^\s*<(!doctype )?html/i, advice: 'download the raw OBJ file' },
];
const OPENING_BYTES = 64;

/** Reads a mesh file, or throws an InputError that names the file, the line and the cause. */
export function readMesh(bytes: Uint8Array, fileName: string): TriangleMesh {
  const opening = String.fromCharCode(...bytes.subarray(0, OPENING_BYTES));
  const other = OTHER_FORMATS.find(
    (format) => format.extension?.test(fileName) || format.opening?.test(opening),
  );
  if (other) throw new InputError(`${fileName}: this is ${other.kind}; ${other.advice}`);
  return parseObj(decodeText(bytes, fileName, 'OBJ'), fileName);
}
