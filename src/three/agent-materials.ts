import { Color, type IUniform, MeshStandardMaterial, ShaderMaterial, Vector2 } from 'three';
import type { AgentModel } from './models/parts.ts';

/** Colours per palette in the shader's table; shorter palettes repeat. */
const PALETTE_SIZE = 8;

export interface EnlargementUniforms {
  /** How many times its true size an agent is drawn, per metre from the camera. */
  enlargementPerMetre: IUniform<number>;
  greatestEnlargement: IUniform<number>;
}

const POSE_SHADER = /* glsl */ `
  attribute vec3 agentPosition;
  attribute vec3 agentUp;
  attribute vec3 agentHeading;
  uniform float enlargementPerMetre;
  uniform float greatestEnlargement;

  mat3 agentAxes() {
    vec3 up = normalize(agentUp);
    vec3 left = normalize(cross(up, agentHeading));
    return mat3(left, up, cross(left, up));
  }

  vec3 placeOnSurface(vec3 point) {
    float range = length((modelViewMatrix * vec4(agentPosition, 1.0)).xyz) / length(modelViewMatrix[0].xyz);
    return agentPosition + agentAxes() * point * clamp(range * enlargementPerMetre, 1.0, greatestEnlargement);
  }
`;

const BODY_SHADER = /* glsl */ `
  attribute float agentWalked;
  attribute vec3 gait; // swing, lift, phase
  attribute float palette;
  uniform float stride;
  uniform vec3 colors[COLOR_COUNT];
  varying vec3 agentColor;

  // From 0 to 1, and fixed for each agent and salt.
  float agentRandom(float salt) {
    uint bits = (uint(gl_InstanceID) + 1u) * 2654435761u + uint(salt) * 40503u;
    bits = (bits ^ (bits >> 15)) * 2246822519u;
    return float((bits ^ (bits >> 13)) & 65535u) / 65536.0;
  }

  vec3 walk(vec3 point) {
    float angle = PI2 * fract(agentWalked / stride + gait.z + agentRandom(9.0));
    return point + vec3(0.0, gait.y * max(cos(angle), 0.0), gait.x * sin(angle));
  }
`;

/** A standard material that also poses, animates and colours each instance. */
export function bodyMaterial(model: AgentModel, enlargement: EnlargementUniforms): MeshStandardMaterial {
  const colors = model.palettes.flatMap((palette) =>
    Array.from({ length: PALETTE_SIZE }, (_, index) => new Color(palette[index % palette.length])),
  );
  const material = new MeshStandardMaterial({ roughness: model.roughness });
  material.defines = { ...material.defines, COLOR_COUNT: colors.length };
  material.onBeforeCompile = (shader): void => {
    Object.assign(shader.uniforms, enlargement, {
      stride: { value: model.stride },
      colors: { value: colors },
    });
    shader.vertexShader = shader.vertexShader
      .replace('#include <common>', `#include <common>\n${POSE_SHADER}\n${BODY_SHADER}`)
      .replace('#include <beginnormal_vertex>', 'vec3 objectNormal = agentAxes() * normal;')
      .replace('#include <begin_vertex>', 'vec3 transformed = placeOnSurface(walk(position));')
      .replace(
        '#include <color_vertex>',
        `agentColor = colors[int((palette + agentRandom(palette)) * ${PALETTE_SIZE}.0)];`,
      );
    shader.fragmentShader = shader.fragmentShader
      .replace('#include <color_pars_fragment>', 'varying vec3 agentColor;')
      .replace('#include <color_fragment>', 'diffuseColor.rgb *= agentColor;');
  };
  return material;
}

/** A soft patch under each agent, for a square from -1 to 1. It spares a shadow pass in every frame. */
export function contactShadowMaterial(model: AgentModel, enlargement: EnlargementUniforms): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: {
      ...enlargement,
      strength: { value: 1 },
      footprint: { value: new Vector2(...model.footprint) },
    },
    vertexShader: /* glsl */ `
      ${POSE_SHADER}
      uniform vec2 footprint;
      varying vec2 fromCentre;
      void main() {
        fromCentre = position.xz;
        vec3 corner = vec3(position.x * footprint.x, 0.03, position.z * footprint.y);
        gl_Position = projectionMatrix * modelViewMatrix * vec4(placeOnSurface(corner), 1.0);
      }`,
    fragmentShader: /* glsl */ `
      uniform float strength;
      varying vec2 fromCentre;
      void main() {
        float cover = 1.0 - smoothstep(0.1, 1.0, length(fromCentre));
        gl_FragColor = vec4(0.05, 0.03, 0.02, 0.36 * strength * cover);
      }`,
    transparent: true,
    depthWrite: false,
  });
}
