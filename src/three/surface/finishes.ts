// Detail that a shader adds to a plain material, so that a scene needs no pictures.

import type { IUniform, Material } from 'three';
import type { FinishName } from '../../scene/format/meshes.ts';
import { NOISE_SHADER, noiseMap } from './noise.ts';

/** Leaves less than this many metres from the camera open a window in the middle of the view. */
export type Clearing = IUniform<number>;

/** Code for the fragment shader. It can use `place`, in metres, and `metresPerPixel`. */
interface Finish {
  /** Changes `diffuseColor`. */
  color: string;
  /** Changes `normal`. */
  shape?: string;
  /** Changes `outgoingLight`. */
  light?: string;
  /** For the vertex shader: changes `gl_Position`. */
  projection?: string;
}

/** Noise smeared along the grain gives streaks, and furrows run where the streaks cross zero. */
const BARK: Finish = {
  color: /* glsl */ `
    vec3 along = normalize(grainDirection + 1e-4);
    float streak = 0.0;
    for (float tap = -3.0; tap <= 3.0; tap++) {
      streak += noise(2.7 * place + 0.85 * tap * along) * (0.42 - 0.07 * abs(tap));
    }
    float nearness = 1.0 - smoothstep(0.015, 0.07, metresPerPixel);
    float fleck = nearness * noise(13.0 * place);
    float ridge = smoothstep(0.0, 0.42 + metresPerPixel, abs(streak + 0.035 * fleck));
    float furrowDepth = 0.34 - 0.26 * smoothstep(0.03, 0.18, metresPerPixel);
    diffuseColor.rgb *= mix(1.0 - furrowDepth * vec3(0.95, 1.0, 0.98), vec3(1.22, 1.22, 1.26), ridge) * (1.0 + 0.07 * fleck);
    float relief = 0.03 * ridge * (1.0 - smoothstep(0.04, 0.15, metresPerPixel)) + 0.005 * fleck;`,
  shape: /* glsl */ `
    vec3 acrossX = cross(dFdy(-vViewPosition), normal);
    vec3 acrossY = cross(normal, dFdx(-vViewPosition));
    float area = dot(dFdx(-vViewPosition), acrossX);
    normal = normalize(abs(area) * normal - sign(area) * (dFdx(relief) * acrossX + dFdy(relief) * acrossY));`,
};

const FOLIAGE: Finish = {
  color: /* glsl */ `
    float offAxis = length(vViewPosition.xy) / vViewPosition.z;
    float hold = max(smoothstep(0.8, 0.9, vViewPosition.z / clearing), smoothstep(0.2, 0.26, offAxis));
    float dither = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    if (hold <= dither) discard;
    diffuseColor.rgb *= 1.0 + 0.12 * noise(0.9 * place);`,
  // Light comes through a leaf, and turns yellow on the way.
  light: /* glsl */ `
    outgoingLight += diffuseColor.rgb * vec3(0.1, 0.14, 0.02);`,
};

const GRASS: Finish = {
  color: /* glsl */ `
    float patches = 0.6 * noise(place / 31.0) + 0.4 * noise(place / 7.0);
    float tufts = noise(place * 0.9) * (1.0 - smoothstep(0.2, 0.9, metresPerPixel));
    float blades = noise(place * 6.0) * (1.0 - smoothstep(0.03, 0.15, metresPerPixel));
    diffuseColor.rgb = mix(vec3(0.17, 0.3, 0.085), vec3(0.36, 0.44, 0.15), 0.5 + 0.6 * patches);
    diffuseColor.rgb *= 1.0 + 0.13 * tufts + 0.2 * blades;`,
};

/** Unlit, and as far away as can be, so that it hides nothing. */
const SKY: Finish = {
  color: '',
  light: 'outgoingLight = max(diffuseColor.rgb, totalEmissiveRadiance);',
  projection: 'gl_Position.z = gl_Position.w;',
};

const FINISHES = { bark: BARK, foliage: FOLIAGE, grass: GRASS, sky: SKY };

/** For a lit material. Bark needs a `grain` attribute: the direction of the wood's fibres. */
export function applyFinish(
  material: Material,
  name: FinishName | 'sky',
  clearing: Clearing = { value: 0 },
): void {
  const { color, shape = '', light = '', projection = '' } = FINISHES[name];
  const grain = name === 'bark' ? 'mat3(modelMatrix) * grain' : 'vec3(0.0)';
  const varyings = 'varying vec3 place;\nvarying vec3 grainDirection;';
  material.customProgramCacheKey = (): string => name;
  material.onBeforeCompile = (shader): void => {
    Object.assign(shader.uniforms, { noiseMap: { value: noiseMap() }, clearing });
    shader.vertexShader = shader.vertexShader
      .replace('#include <common>', `$&\n${varyings}\nattribute vec3 grain;`)
      .replace(
        '#include <project_vertex>',
        `$&\nplace = (modelMatrix * vec4(transformed, 1.0)).xyz;\ngrainDirection = ${grain};\n${projection}`,
      );
    shader.fragmentShader = shader.fragmentShader
      .replace('#include <common>', `$&\n${varyings}\nuniform float clearing;\n${NOISE_SHADER}`)
      .replace('#include <color_fragment>', `$&\nfloat metresPerPixel = length(fwidth(place)) / 2.0;${color}`)
      .replace('#include <normal_fragment_maps>', `$&${shape}`)
      .replace('#include <opaque_fragment>', `${light}\n$&`);
  };
}
