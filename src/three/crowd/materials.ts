import {
  Color,
  type IUniform,
  MeshStandardMaterial,
  ShaderMaterial,
  UniformsLib,
  UniformsUtils,
  Vector2,
  Vector4,
} from 'three';
import { footAhead, footLift } from '../../perception/gait.ts';
import type { AgentModel } from '../models/parts.ts';

/** What a view sets for all its bodies. */
export interface BodyUniforms {
  tintsWholeBody: IUniform<boolean>;
  /** A model that at its true size spans fewer radians starts to glow, if it has a colour for that. */
  speckAngle: IUniform<number>;
}

/** Colours per palette in the shader's table; shorter palettes repeat. */
const PALETTE_SIZE = 8;

/** The simulation's own gait, sampled over one cycle. */
const GAIT_SAMPLES = 48;
const FOOT_PATH = Array.from({ length: GAIT_SAMPLES + 1 }, (_, sample) => {
  const phase = sample / GAIT_SAMPLES;
  return `vec2(${footAhead(phase).toFixed(4)}, ${footLift(phase).toFixed(4)})`;
});

const POSE_SHADER = /* glsl */ `
  attribute vec3 agentPosition;
  attribute vec3 agentUp;
  attribute vec3 agentHeading;
  attribute vec3 agentGait; // cycle, effort, number
  attribute vec3 agentLook; // width, height, tint

  mat3 agentAxes() {
    vec3 up = normalize(agentUp);
    vec3 left = normalize(cross(up, agentHeading));
    return mat3(left, up, cross(left, up));
  }

  vec3 placeOnSurface(vec3 point) {
    return agentPosition + agentAxes() * (point * agentLook.xyx);
  }
`;

const BODY_SHADER = /* glsl */ `
  attribute vec3 gait; // swing, lift, phase
  attribute vec2 look; // palette, share of agents
  uniform float bob;
  uniform vec2 variety;
  uniform bool tintsWholeBody;
  uniform vec3 colors[COLOR_COUNT];
  uniform float speckAngle;
  uniform vec4 speck; // colour, length
  varying vec3 agentColor;
  varying vec3 agentGlow;

  // From 0 to 1, and fixed for each agent and salt.
  float agentRandom(float salt) {
    uint bits = (uint(agentGait.z) + 1u) * 2654435761u + uint(salt) * 40503u;
    bits = (bits ^ (bits >> 15)) * 2246822519u;
    return float((bits ^ (bits >> 13)) & 65535u) / 65536.0;
  }

  vec3 build(vec3 point) {
    if (agentRandom(20.0 + look.x) >= look.y) return vec3(0.0);
    float width = 1.0 + variety.x * (2.0 * agentRandom(10.0) - 1.0);
    return point * vec3(width, 1.0 - variety.y * agentRandom(11.0), mix(1.0, width, 0.6));
  }

  const vec2 footPath[${FOOT_PATH.length}] = vec2[](${FOOT_PATH.join(', ')}); // ahead, lift

  vec3 walk(vec3 point) {
    float along = min(fract(agentGait.x + gait.z), 0.9999) * ${GAIT_SAMPLES}.0;
    vec2 foot = mix(footPath[int(along)], footPath[int(along) + 1], fract(along));
    float dip = bob * point.y * (0.5 + 0.5 * sin(2.0 * PI2 * agentGait.x - PI_HALF));
    return point + agentGait.y * vec3(0.0, gait.y * foot.y - dip, gait.x * foot.x);
  }

  vec3 partColor() {
    if (agentLook.z < 0.0 || (look.x > 0.0 && !tintsWholeBody)) {
      return colors[int((look.x + agentRandom(look.x)) * ${PALETTE_SIZE}.0)];
    }
    uvec3 channels = (uvec3(agentLook.z) >> uvec3(16u, 8u, 0u)) & 255u;
    return pow(vec3(channels) / 255.0, vec3(2.2));
  }

  // An agent that has a tint keeps it, since that stands for something.
  vec3 glow(float range) {
    if (speckAngle == 0.0 || agentLook.z >= 0.0) return vec3(0.0);
    return speck.rgb * (1.0 - smoothstep(0.7, 1.0, speck.a / (range * speckAngle)));
  }
`;

/** A standard material that also poses, animates and colours each instance. `length` is the model's, in metres. */
export function bodyMaterial(
  model: AgentModel,
  length: number,
  uniforms: BodyUniforms,
): MeshStandardMaterial {
  const colors = model.palettes.flatMap((palette) =>
    Array.from({ length: PALETTE_SIZE }, (_, index) => new Color(palette[index % palette.length])),
  );
  const material = new MeshStandardMaterial({ roughness: model.roughness });
  material.defines = { ...material.defines, COLOR_COUNT: colors.length };
  material.onBeforeCompile = (shader): void => {
    Object.assign(shader.uniforms, {
      ...uniforms,
      speck: { value: new Vector4(...new Color(model.speckColor ?? 0).toArray(), length) },
      bob: { value: model.bob },
      variety: { value: new Vector2(...model.variety) },
      colors: { value: colors },
    });
    shader.vertexShader = shader.vertexShader
      .replace('#include <common>', `#include <common>\n${POSE_SHADER}\n${BODY_SHADER}`)
      .replace('#include <beginnormal_vertex>', 'vec3 objectNormal = agentAxes() * normal;')
      .replace('#include <begin_vertex>', 'vec3 transformed = placeOnSurface(walk(build(position)));')
      .replace('#include <color_vertex>', 'agentColor = partColor();')
      .replace('#include <project_vertex>', '$&\nagentGlow = glow(length(mvPosition.xyz));');
    shader.fragmentShader = shader.fragmentShader
      .replace('#include <color_pars_fragment>', 'varying vec3 agentColor;\nvarying vec3 agentGlow;')
      .replace(
        '#include <color_fragment>',
        'diffuseColor.rgb *= agentColor;\ntotalEmissiveRadiance += agentGlow;',
      );
  };
  return material;
}

/**
 * A soft patch under each agent, for a square from -1 to 1. It spares a shadow pass in every frame.
 * The included chunks make it heed a user's fog, clipping planes and logarithmic depth, as the bodies do.
 */
export function contactShadowMaterial(model: AgentModel): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: {
      ...UniformsUtils.clone(UniformsLib.fog),
      footprint: { value: new Vector2(...model.footprint) },
    },
    vertexShader: /* glsl */ `
      #include <common>
      #include <fog_pars_vertex>
      #include <logdepthbuf_pars_vertex>
      #include <clipping_planes_pars_vertex>
      ${POSE_SHADER}
      uniform vec2 footprint;
      varying vec2 fromCentre;
      void main() {
        fromCentre = position.xz;
        vec3 corner = vec3(position.x * footprint.x, 0.03, position.z * footprint.y);
        vec4 mvPosition = modelViewMatrix * vec4(placeOnSurface(corner), 1.0);
        gl_Position = projectionMatrix * mvPosition;
        #include <logdepthbuf_vertex>
        #include <clipping_planes_vertex>
        #include <fog_vertex>
      }`,
    fragmentShader: /* glsl */ `
      #include <fog_pars_fragment>
      #include <logdepthbuf_pars_fragment>
      #include <clipping_planes_pars_fragment>
      varying vec2 fromCentre;
      void main() {
        #include <clipping_planes_fragment>
        #include <logdepthbuf_fragment>
        float cover = 1.0 - smoothstep(0.05, 1.0, length(fromCentre));
        gl_FragColor = vec4(0.05, 0.03, 0.02, 0.42 * cover);
        #include <fog_fragment>
      }`,
    fog: true,
    clipping: true,
    transparent: true,
    depthWrite: false,
  });
}
