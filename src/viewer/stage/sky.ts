import { Mesh, PlaneGeometry, ShaderMaterial, type Vector3 } from 'three';
import { NOISE_SHADER, noiseMap } from '../../three/surface/noise.ts';

/** In sRGB, as GLSL. Far ground fades to it. */
export const HORIZON = 'vec3(0.835, 0.895, 0.935)';

/** Fills whatever nothing else covers: blue with thin cloud above the horizon, and warm haze below. */
export function createSky(towardsSun: Vector3): Mesh {
  const material = new ShaderMaterial({
    uniforms: { towardsSun: { value: towardsSun }, noiseMap: { value: noiseMap() } },
    vertexShader: /* glsl */ `
      varying vec3 ray;
      void main() {
        vec2 scale = vec2(projectionMatrix[0].x, projectionMatrix[1].y);
        ray = vec3((position.xy + projectionMatrix[2].xy) / scale, -1.0) * mat3(viewMatrix);
        gl_Position = vec4(position.xy, 1.0, 1.0);
      }`,
    fragmentShader: /* glsl */ `
      ${NOISE_SHADER}
      uniform vec3 towardsSun;
      varying vec3 ray;
      void main() {
        vec3 direction = normalize(ray);
        vec3 color = mix(${HORIZON}, vec3(0.915, 0.885, 0.82), smoothstep(0.0, 0.9, -direction.y));
        if (direction.y > 0.0) {
          color = mix(color, vec3(0.42, 0.63, 0.86), 1.0 - exp(-6.5 * direction.y));
          vec3 overhead = vec3(direction.xz / (direction.y + 0.16), 0.5);
          float cloud = noise(1.3 * overhead) + 0.45 * noise(3.7 * overhead) + 0.2 * noise(9.0 * overhead);
          float cover = 0.75 * smoothstep(0.1, 0.95, cloud) * smoothstep(0.0, 0.08, direction.y);
          float glare = pow(max(dot(direction, towardsSun), 0.0), 40.0);
          color = mix(color, vec3(1.0, 0.99, 0.96), max(cover, glare));
        }
        gl_FragColor = vec4(color, 1.0);
      }`,
    depthWrite: false,
  });
  const sky = new Mesh(new PlaneGeometry(2, 2), material);
  sky.frustumCulled = false;
  // After everything solid, so that only the pixels that are left get shaded.
  sky.renderOrder = 1;
  return sky;
}
