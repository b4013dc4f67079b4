import { InputError } from '../common/input-error.ts';
import { decodeOpening } from './decode-text.ts';
import { isWholeBinaryStl } from './read-stl.ts';

type MeshFormat = 'obj' | 'gltf' | 'stl' | 'ply';

const OPENING_BYTES = 4096;
const EXPORT_ADVICE = 'export it as GLB, OBJ, STL or PLY';
const COMPANION_ADVICE = 'open the model that goes with it';

interface Clues {
  extension?: RegExp;
  opening?: RegExp;
}

const FORMATS: (Clues & { format: MeshFormat })[] = [
  { format: 'gltf', extension: /\.(glb|gltf)$/i, opening: /^(glTF|\s*\{\s*")/ },
  { format: 'ply', extension: /\.ply$/i, opening: /^\s*ply\s/i },
  { format: 'stl', extension: /\.stl$/i, opening: /^\s*solid\b/i },
];
const OBJ_STATEMENT = /^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/im;

/** What users bring in place of a mesh that we read. */
const OTHER_FORMATS: (Clues & { kind: string; advice: string })[] = [
  { kind: 'an FBX model', extension: /\.fbx$/i, opening: /^(Kaydara|;) FBX/, advice: EXPORT_ADVICE },
  {
    kind: 'a model in another format',
    extension: /\.(3ds|3mf|blend|dae|drc|max|off|skp|ste?p|usd[acz]?|wrl|x3d)$/i,
    opening: /^(BLENDER|DRACO|ISO-10303|PXR-USDC|#usda|#VRML)/,
    advice: EXPORT_ADVICE,
  },
  {
    kind: 'an archive',
    extension: /\.(zip|gz|7z|rar|tar)$/i,
    opening: /^PK\p{Cc}/u,
    advice: 'unpack it and open the model inside',
  },
  { kind: 'a material library', extension: /\.mtl$/i, advice: COMPANION_ADVICE },
  { kind: "a glTF model's data", extension: /\.bin$/i, advice: COMPANION_ADVICE },
  {
    kind: 'a picture',
    extension: /\.(png|jpe?g|webp)$/i,
    opening: /^(.PNG|\xff\xd8\xff)/,
    advice: COMPANION_ADVICE,
  },
  {
    kind: 'a Git LFS pointer',
    opening: /^version https:\/\/git-lfs/,
    advice: 'fetch the mesh itself with "git lfs pull"',
  },
  { kind: 'a web page', opening: /^\s*<(!doctype )?html/i, advice: 'download the raw file' },
];

/** Goes by the content, and by the extension only where the content does not tell. */
export function detectFormat(bytes: Uint8Array, fileName: string): MeshFormat {
  if (isWholeBinaryStl(bytes)) return 'stl';
  const opening = decodeOpening(bytes, OPENING_BYTES);
  return (
    match((clues) => clues.opening?.test(opening), fileName) ??
    (OBJ_STATEMENT.test(opening) && !opening.includes('\0') ? 'obj' : undefined) ??
    match((clues) => clues.extension?.test(fileName), fileName) ??
    'obj'
  );
}

function match(fits: (clues: Clues) => boolean | undefined, fileName: string): MeshFormat | undefined {
  const other = OTHER_FORMATS.find(fits);
  if (other) throw new InputError(`${fileName}: this is ${other.kind}; ${other.advice}`);
  return FORMATS.find(fits)?.format;
}
