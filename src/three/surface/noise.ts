import { Data3DTexture, DataUtils, HalfFloatType, LinearFilter, RedFormat, RepeatWrapping } from 'three';
import { randomStream } from '../../common/random.ts';

const CELLS = 16;
const TEXELS_PER_CELL = 4;
const SIZE = CELLS * TEXELS_PER_CELL;

/** Declares `noise`, which runs from -1 to 1 and has features about one unit across. */
export const NOISE_SHADER = /* glsl */ `
  uniform highp sampler3D noiseMap;
  float noise(vec3 point) {
    // Turned, so that the lattice lines up with nothing in a model.
    const mat3 turn = mat3(0.0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64);
    return textureLod(noiseMap, turn * point / ${CELLS}.0, 0.0).r;
  }
`;

let shared: Data3DTexture | undefined;

/** Smooth noise that tiles in space. One look-up costs less than working it out for each pixel. */
export function noiseMap(): Data3DTexture {
  shared ??= makeNoiseMap();
  return shared;
}

function makeNoiseMap(): Data3DTexture {
  const random = randomStream(1);
  let values: Float32Array = new Float32Array(CELLS ** 3).map(() => 2 * random() - 1);
  for (let axis = 0; axis < 3; axis++) values = stretchFirstAxis(values);
  const halves = new Uint16Array(values.length).map((_, texel) => DataUtils.toHalfFloat(values[texel]));
  const texture = new Data3DTexture(halves, SIZE, SIZE, SIZE);
  texture.format = RedFormat;
  texture.type = HalfFloatType;
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.wrapS = texture.wrapT = texture.wrapR = RepeatWrapping;
  texture.needsUpdate = true;
  return texture;
}

/** Eases between the cells of each row, and makes that axis the last, so that three calls do all three. */
function stretchFirstAxis(values: Float32Array): Float32Array {
  const rows = values.length / CELLS;
  const result = new Float32Array(rows * SIZE);
  for (let texel = 0; texel < SIZE; texel++) {
    const cell = Math.floor(texel / TEXELS_PER_CELL);
    const share = (1 - Math.cos(Math.PI * (texel / TEXELS_PER_CELL - cell))) / 2;
    for (let row = 0; row < rows; row++) {
      const [from, to] = [values[row * CELLS + cell], values[row * CELLS + ((cell + 1) % CELLS)]];
      result[texel * rows + row] = from + (to - from) * share;
    }
  }
  return result;
}
