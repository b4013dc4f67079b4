import { NUMBER_TYPES, type NumberType, viewOf } from '../bytes.ts';
import type { GltfFile } from './gltf-file.ts';
import type { GltfAccessor } from './schema.ts';

const { int8, uint8, int16, uint16, uint32, float32 } = NUMBER_TYPES;
const COMPONENT_TYPES = { 5120: int8, 5121: uint8, 5122: int16, 5123: uint16, 5125: uint32, 5126: float32 };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };
/** Roughly what a Map takes for an entry. */
const SPARSE_ENTRY_BYTES = 64;

type Getter = (element: number, component: number) => number;

/** Values read where they lie, so that nothing is allocated by the count that a file claims. */
export interface Accessor {
  count: number;
  /** Components per element. */
  width: number;
  get: Getter;
}

interface Layout {
  bufferView: number;
  byteOffset: number;
  count: number;
  width: number;
  type: NumberType;
}

/** Opens an accessor whose elements must have at least `leastWidth` components. */
export async function openAccessor(file: GltfFile, index: number, leastWidth: number): Promise<Accessor> {
  const accessor = file.item('accessors', index);
  const { bufferView, byteOffset, count, sparse } = accessor;
  const width = WIDTHS[accessor.type];
  if (width < leastWidth) {
    throw file.sideFiles.error(
      `accessors[${index}] is ${accessor.type}, where ${leastWidth} components are needed`,
    );
  }
  const type = COMPONENT_TYPES[accessor.componentType];
  let get: Getter = () => 0;
  if (bufferView !== undefined)
    get = await stored(file, index, { bufferView, byteOffset, count, width, type });
  if (sparse) get = await withSparseValues(file, index, sparse, { width, type }, get);
  return { count, width, get: accessor.normalized ? normalized(get, accessor) : get };
}

/** Turns a quantized accessor's integers into fractions. */
export function normalized(get: Getter, { componentType }: GltfAccessor): Getter {
  const { full } = COMPONENT_TYPES[componentType];
  return full === 1 ? get : (element, component) => Math.max(-1, get(element, component) / full);
}

async function stored(file: GltfFile, index: number, layout: Layout): Promise<Getter> {
  const { bufferView, byteOffset, count, width } = layout;
  const { bytes, read } = layout.type;
  const view = viewOf(await file.bufferView(bufferView));
  const stride = file.item('bufferViews', bufferView).byteStride || width * bytes;
  if (count > 0 && byteOffset + stride * (count - 1) + width * bytes > view.byteLength) {
    throw file.sideFiles.error(`accessors[${index}] runs past the end of bufferViews[${bufferView}]`);
  }
  return (element, component) => read(view, byteOffset + stride * element + bytes * component, true);
}

async function withSparseValues(
  file: GltfFile,
  index: number,
  { count, indices, values }: NonNullable<GltfAccessor['sparse']>,
  shape: Pick<Layout, 'width' | 'type'>,
  base: Getter,
): Promise<Getter> {
  const type = COMPONENT_TYPES[indices.componentType];
  const elementAt = await stored(file, index, { ...indices, count, width: 1, type });
  const valueAt = await stored(file, index, { ...values, count, ...shape });
  file.sideFiles.spend(count * SPARSE_ENTRY_BYTES);
  const slots = new Map<number, number>();
  for (let slot = 0; slot < count; slot++) slots.set(elementAt(slot, 0), slot);
  return (element, component) => {
    const slot = slots.get(element);
    return slot === undefined ? base(element, component) : valueAt(slot, component);
  };
}
