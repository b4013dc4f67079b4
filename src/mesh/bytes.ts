export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A kind of number in a binary file. */
export interface NumberType {
  bytes: number;
  /** What stands for 1 when the number is a fraction, such as a colour. */
  full: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

export const NUMBER_TYPES = {
  int8: { bytes: 1, full: 0x7f, read: (view, at) => view.getInt8(at) },
  uint8: { bytes: 1, full: 0xff, read: (view, at) => view.getUint8(at) },
  int16: { bytes: 2, full: 0x7fff, read: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, full: 0xffff, read: (view, at, little) => view.getUint16(at, little) },
  int32: { bytes: 4, full: 0x7fffffff, read: (view, at, little) => view.getInt32(at, little) },
  uint32: { bytes: 4, full: 0xffffffff, read: (view, at, little) => view.getUint32(at, little) },
  float32: { bytes: 4, full: 1, read: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, full: 1, read: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, NumberType>;
