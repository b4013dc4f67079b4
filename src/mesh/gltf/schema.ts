// The parts of glTF 2.0 that we read: https://registry.khronos.org/glTF/specs/2.0/glTF-2.0.html
import * as z from 'zod';
import { quote } from '../../common/quote.ts';
import type { SideFiles } from '../side-files.ts';

export const index = z.int().nonnegative();
const offset = index.default(0);
const name = z.string().catch('');
const attributes = z.record(z.string(), index);
const weights = z.array(z.number()).optional();

export function numbers(count: number): z.ZodArray<z.ZodNumber> {
  return z.array(z.number()).length(count);
}

function listOf<Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> {
  return z.array(item).default([]);
}

const meshopt = z.object({
  buffer: index,
  byteOffset: offset,
  byteLength: index,
  byteStride: index.min(1).max(256),
  count: index,
  mode: z.enum(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
  filter: z.enum(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']).default('NONE'),
});

const bufferView = z.object({
  buffer: index,
  byteOffset: offset,
  byteLength: index,
  byteStride: index.optional(),
  extensions: z
    .object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt })
    .partial()
    .optional(),
});

const accessor = z.object({
  bufferView: index.optional(),
  byteOffset: offset,
  componentType: z.literal([5120, 5121, 5122, 5123, 5125, 5126]),
  normalized: z.boolean().default(false),
  count: index,
  type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: z
    .object({
      count: index,
      indices: z.object({
        bufferView: index,
        byteOffset: offset,
        componentType: z.literal([5121, 5123, 5125]),
      }),
      values: z.object({ bufferView: index, byteOffset: offset }),
    })
    .optional(),
});

const primitive = z.object({
  attributes,
  indices: index.optional(),
  material: index.optional().catch(undefined),
  mode: index.max(6).default(4),
  targets: listOf(attributes),
  extensions: z
    .object({ KHR_draco_mesh_compression: z.object({ bufferView: index, attributes }).optional() })
    .optional(),
});

const node = z.object({
  name,
  children: listOf(index),
  mesh: index.optional(),
  skin: index.optional(),
  weights,
  matrix: numbers(16).optional(),
  translation: numbers(3).default([0, 0, 0]),
  rotation: numbers(4).default([0, 0, 0, 1]),
  scale: numbers(3).default([1, 1, 1]),
  extensions: z.object({ EXT_mesh_gpu_instancing: z.object({ attributes }).optional() }).optional(),
});

/** Checked only when used, since a fault in them must not cost the user the geometry. */
const unchecked = z.array(z.unknown()).catch([]);

export const documentSchema = z.object({
  extensionsRequired: listOf(z.string()),
  scene: offset,
  scenes: listOf(z.object({ nodes: listOf(index) })),
  nodes: listOf(node),
  meshes: listOf(z.object({ name, primitives: listOf(primitive), weights })),
  skins: listOf(z.object({ joints: z.array(index), inverseBindMatrices: index.optional() })),
  accessors: listOf(accessor),
  bufferViews: listOf(bufferView),
  buffers: listOf(z.object({ uri: z.string().optional() })),
  materials: unchecked,
  textures: unchecked,
  samplers: unchecked,
  images: unchecked,
});

export type GltfDocument = z.output<typeof documentSchema>;
export type GltfNode = z.output<typeof node>;
export type GltfPrimitive = z.output<typeof primitive>;
export type GltfAccessor = z.output<typeof accessor>;
export type MeshoptView = z.output<typeof meshopt>;

/** Checks the JSON found at `path`, or throws an InputError that names the first field at fault. */
export function checked<Schema extends z.ZodType>(
  schema: Schema,
  json: unknown,
  path: PropertyKey[],
  sideFiles: SideFiles,
): z.output<Schema> {
  const result = schema.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const field = z.core.toDotPath([...path, ...issue.path]);
  throw sideFiles.error(
    `${field} ${issue.input === undefined ? 'is missing' : `cannot be ${quote(issue.input)}`}`,
  );
}
