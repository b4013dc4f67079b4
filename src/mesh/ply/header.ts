import { quote } from '../../common/quote.ts';
import { NUMBER_TYPES, type NumberType } from '../bytes.ts';
import type { TextScanner } from '../text-scanner.ts';

const { int8, uint8, int16, uint16, int32, uint32, float32, float64 } = NUMBER_TYPES;
const C_NAMES = { char: int8, uchar: uint8, short: int16, ushort: uint16, int: int32, uint: uint32 };
const TYPES = new Map<string, NumberType>(
  Object.entries({ ...NUMBER_TYPES, ...C_NAMES, float: float32, double: float64 }),
);
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

export interface PlyProperty {
  name: string;
  type: NumberType;
  /** The type of a list's length. Single values have none. */
  lengthType?: NumberType;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

/** Reads up to and including "end_header". */
export function readHeader(scanner: TextScanner): PlyElement[] {
  const elements: PlyElement[] = [];
  while (scanner.nextStatement()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'end_header') return elements;
    const words = scanner.restOfLine().toLowerCase().split(/\s+/);
    if (keyword === 'element') elements.push(readElement(scanner, words));
    else if (keyword === 'property') {
      const element = elements.at(-1);
      if (!element) throw scanner.error('a property comes before any element');
      element.properties.push(readProperty(scanner, words));
    } else if (keyword === 'format' && !FORMATS.includes(words[0])) {
      throw scanner.error(`the format ${quote(words[0])} is none of ${FORMATS.join(', ')}`);
    }
  }
  throw scanner.error('the PLY header has no "end_header": the file was cut short');
}

function readElement(scanner: TextScanner, [name, count = '']: string[]): PlyElement {
  if (!/^\d+$/.test(count)) throw scanner.error(`the element needs a count, and has ${quote(count)}`);
  return { name, count: Number(count), properties: [] };
}

function readProperty(scanner: TextScanner, words: string[]): PlyProperty {
  const typeAt = (index: number): NumberType => {
    const type = TYPES.get(words[index]);
    if (!type) throw scanner.error(`${quote(words[index])} is not a PLY number type`);
    return type;
  };
  if (words[0] === 'list') return { lengthType: typeAt(1), type: typeAt(2), name: words[3] ?? '' };
  return { type: typeAt(0), name: words[1] ?? '' };
}
