import { quote } from '../../common/quote.ts';
import { remember } from '../../common/remember.ts';
import type { EncodedImage, MeshMaterial, MeshTexture, Rgb, TextureRole } from '../appearance.ts';
import { decodeText } from '../decode-text.ts';
import type { SideFiles } from '../side-files.ts';
import { TextScanner } from '../text-scanner.ts';
import type { MaterialUses } from './material-uses.ts';

const MAPS: [string, TextureRole][] = [
  ['map_kd', 'color'],
  ['map_ke', 'emissive'],
  ['map_d', 'opacity'],
];
/** An option before a picture's name, with up to three numbers or one word. */
const MAP_OPTION = /^-([a-z]+)((?: [-+]?[.,]?\d[-+\d.,e]*(?= )){1,3}| \S+) /i;
const DEFAULT_GREY = 0.8;
const CUTOFF = 0.5;

/** What follows each keyword of one `newmtl`. */
interface Definition {
  /** Of the library, from the model's folder, with a final slash. */
  folder: string;
  statements: Map<string, string>;
}

/** The definitions of the materials in use. A missing or damaged library is a warning. */
export async function readDefinitions(
  { libraries, names }: MaterialUses,
  sideFiles: SideFiles,
): Promise<Map<string, Definition>> {
  const used = new Map<string, Definition>();
  if (names.size === 0) return used;
  const definitions = new Map<string, Definition>();
  let hasAllLibraries = libraries.size > 0;
  for (const library of libraries) {
    const read = await sideFiles.optional(() => readLibrary(unquoted(library), sideFiles));
    for (const [name, definition] of read ?? []) definitions.set(name, definition);
    hasAllLibraries &&= read !== undefined;
  }
  for (const name of names) {
    const definition = definitions.get(name);
    if (definition) used.set(name, definition);
    // Blender writes "(null)" or nothing for faces with no material.
    else if (hasAllLibraries && name !== '' && name !== '(null)') {
      sideFiles.warn(`no library defines the material ${quote(name)}`);
    }
  }
  return used;
}

/** Goes by the library alone, so that a missing picture cannot change where agents walk. */
export function isCutout(definition: Definition | undefined): boolean {
  if (!definition) return false;
  const { statements } = definition;
  return Boolean(statements.get('map_d')) || opacityOf(statements) < 1;
}

/** Reads the pictures too. One that is missing or damaged is a warning. */
export async function readMaterials(
  definitions: Map<string, Definition>,
  sideFiles: SideFiles,
): Promise<Map<string, MeshMaterial>> {
  const materials = new Map<string, MeshMaterial>();
  const images = new Map<string, Promise<EncodedImage | undefined>>();
  const readImage = (path: string): Promise<EncodedImage | undefined> =>
    remember(images, path, () =>
      sideFiles.optional(async () => sideFiles.image(path, await sideFiles.read(path))),
    );
  for (const [name, definition] of definitions)
    materials.set(name, await toMaterial(name, definition, readImage));
  return materials;
}

async function readLibrary(path: string, sideFiles: SideFiles): Promise<Map<string, Definition>> {
  const scanner = new TextScanner(decodeText(await sideFiles.read(path), path, 'MTL'), path);
  const folder = path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const definitions = new Map<string, Definition>();
  let statements = new Map<string, string>();
  while (scanner.nextStatement()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'newmtl') {
      statements = new Map();
      definitions.set(scanner.name(), { folder, statements });
    } else statements.set(keyword, scanner.name());
  }
  return definitions;
}

async function toMaterial(
  name: string,
  { folder, statements }: Definition,
  readImage: (path: string) => Promise<EncodedImage | undefined>,
): Promise<MeshMaterial> {
  const textures: MeshMaterial['textures'] = {};
  for (const [keyword, role] of MAPS) {
    const { path, ...layout } = parseMap(statements.get(keyword) ?? '');
    const image = path && (await readImage(/^([/\\]|[a-z]+:)/i.test(path) ? path : folder + path));
    if (image) textures[role] = { image, ...layout };
  }
  const cutoff = textures.opacity ? CUTOFF : 0;
  // Naming the colour's picture again means its own opacity.
  if (textures.opacity?.image === textures.color?.image) delete textures.opacity;
  const opacity = opacityOf(statements);
  return {
    name,
    // Beside a picture, exporters leave any colour, even black.
    color: textures.color ? [1, 1, 1] : toColor(statements.get('kd'), DEFAULT_GREY),
    emissive: textures.emissive ? [1, 1, 1] : toColor(statements.get('ke'), 0),
    opacity,
    translucent: opacity < 1,
    cutoff: cutoff * opacity,
    textures,
  };
}

function opacityOf(statements: Definition['statements']): number {
  const [clearness = 0] = numbersIn(statements.get('tr'));
  const [given = 1 - clearness] = numbersIn(statements.get('d'));
  // Exporters disagree on which end is clear, and none means a surface to vanish.
  return given > 0 && given < 1 ? given : 1;
}

/** As in `-s 2 2 -clamp on old bricks.png`. */
function parseMap(statement: string): Omit<MeshTexture, 'image'> & { path: string } {
  const options = new Map<string, string>();
  let rest = statement;
  for (let option = MAP_OPTION.exec(rest); option; option = MAP_OPTION.exec(rest)) {
    options.set(option[1].toLowerCase(), option[2].trim());
    rest = rest.slice(option[0].length);
  }
  const [scaleU = 1, scaleV = 1] = numbersIn(options.get('s'));
  const [offsetU = 0, offsetV = 0] = numbersIn(options.get('o'));
  const wrap = options.get('clamp') === 'on' ? 'clamp' : 'repeat';
  return {
    path: unquoted(rest),
    wrap: [wrap, wrap],
    // The options count v from the bottom.
    transform: [scaleU, 0, offsetU, 0, scaleV, 1 - scaleV - offsetV],
    pixelated: false,
  };
}

function toColor(statement: string | undefined, fallback: number): Rgb {
  const values = numbersIn(statement).map((value) => Math.min(1, Math.max(0, value)));
  const [red = fallback, green = red, blue = red] = values;
  return [red, green, blue];
}

function numbersIn(text = ''): number[] {
  return text
    .split(' ')
    .map((word) => Number.parseFloat(word.replace(',', '.')))
    .filter(Number.isFinite);
}

function unquoted(name: string): string {
  return name.replace(/^"(.*)"$/, '$1');
}
