import {
  type Box3,
  type Camera,
  CircleGeometry,
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  MeshLambertMaterial,
  PlaneGeometry,
  ShadowMaterial,
  Sphere,
  Vector3,
} from 'three';
import { applyFinish } from '../../three/surface/finishes.ts';
import { createSky, HORIZON } from './sky.ts';

const TOWARDS_SUN = new Vector3(-0.42, 1, 0.62).normalize();
/** How far a meadow reaches, in radii of the scene. */
export const MEADOW_REACH = 30;

/** Sun, sky, a fill from the camera that keeps undersides readable, and the ground. */
export class Daylight extends Group {
  private readonly sun = new DirectionalLight(0xffefd6, 1.9);
  private readonly fill = new DirectionalLight(0xffffff, 0.95);
  private readonly meadow = createMeadow();
  /** Without a meadow, the ground shows only by the shadow on it. */
  private readonly shade = new Mesh(
    new PlaneGeometry(1, 1).rotateX(-Math.PI / 2),
    new ShadowMaterial({ color: 0x35405a, opacity: 0.17, depthWrite: false }),
  );
  private hasMeadow = false;

  constructor() {
    super();
    this.sun.shadow.intensity = 0.85;
    // Only scenery and obstacles cast shadows, and they seldom move.
    this.sun.shadow.autoUpdate = false;
    this.shade.receiveShadow = true;
    this.shade.renderOrder = -1;
    const skylight = new HemisphereLight(0xe4eeff, 0xd6ccba, 1.5);
    this.add(skylight, this.sun, this.sun.target, this.fill, this.shade, this.meadow, createSky(TOWARDS_SUN));
  }

  fit(bounds: Box3, hasMeadow: boolean): void {
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const { camera } = this.sun.shadow;
    this.sun.target.position.copy(center);
    this.sun.position.copy(center).addScaledVector(TOWARDS_SUN, radius);
    Object.assign(camera, { left: -radius, right: radius, bottom: -radius, top: radius });
    Object.assign(camera, { near: 0, far: 4 * radius });
    camera.updateProjectionMatrix();
    this.fitShade(bounds, bounds.min.y - radius / 200);
    this.meadow.position.copy(center).setY(bounds.min.y - radius / 2000);
    this.meadow.scale.setScalar(MEADOW_REACH * radius);
    this.hasMeadow = hasMeadow;
    this.redrawShadows();
  }

  /** `size` is the shadow map's width in texels, or 0 for no shadows. */
  setShadowSize(size: number): void {
    const { shadow } = this.sun;
    this.sun.castShadow = size > 0;
    if (size > 0 && size !== shadow.mapSize.x) {
      shadow.dispose();
      shadow.map = null;
      shadow.mapSize.setScalar(size);
    }
    shadow.radius = Math.max(1.5, size / 600);
    // Two texels' worth of depth: the map is half as wide as it is deep.
    shadow.bias = -1 / shadow.mapSize.x;
    this.redrawShadows();
  }

  redrawShadows(): void {
    this.sun.shadow.needsUpdate = true;
    this.meadow.visible = this.hasMeadow;
    this.shade.visible = !this.hasMeadow && this.sun.castShadow;
  }

  aimFill(camera: Camera): void {
    this.fill.position.set(0.3, 0.2, 1).applyQuaternion(camera.quaternion);
  }

  /** Just large enough to catch the shadow, since every pixel of it is shaded. */
  private fitShade(bounds: Box3, level: number): void {
    const reach = TOWARDS_SUN.clone().multiplyScalar((level - bounds.max.y) / TOWARDS_SUN.y);
    const shaded = bounds.clone().translate(reach).union(bounds);
    shaded.getCenter(this.shade.position).setY(level);
    shaded.getSize(this.shade.scale).multiplyScalar(1.05).setY(1);
  }
}

/** A disc of grass that fades into the horizon at its rim. */
function createMeadow(): Mesh {
  const material = new MeshLambertMaterial();
  applyFinish(material, 'grass');
  const addGrass = material.onBeforeCompile;
  material.customProgramCacheKey = (): string => 'meadow';
  material.onBeforeCompile = (shader, renderer): void => {
    addGrass(shader, renderer);
    shader.vertexShader = `varying vec2 fromCentre;\n${shader.vertexShader}`.replace(
      '#include <fog_vertex>',
      'fromCentre = position.xz;',
    );
    shader.fragmentShader = `varying vec2 fromCentre;\n${shader.fragmentShader}`.replace(
      '#include <fog_fragment>',
      `float haze = 1.0 - pow(1.0 - smoothstep(0.0, 1.0, length(fromCentre)), 6.0);
      gl_FragColor.rgb = mix(gl_FragColor.rgb, ${HORIZON}, haze);`,
    );
  };
  const meadow = new Mesh(new CircleGeometry(1, 24).rotateX(-Math.PI / 2), material);
  meadow.receiveShadow = true;
  meadow.renderOrder = 1;
  return meadow;
}
