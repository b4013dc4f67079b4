import {
  type Box3,
  type Camera,
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  PlaneGeometry,
  ShadowMaterial,
  Sphere,
  Vector3,
} from 'three';

const TOWARDS_SUN = new Vector3(-0.3, 1, 0.55).normalize();
const SHADOW_MAP_SIZE = 2048;

/** Sun, sky, a fill from the camera that keeps undersides readable, and the scene's shadow on the ground. */
export class Daylight extends Group {
  private readonly sun = new DirectionalLight(0xfff1dc, 1.65);
  private readonly fill = new DirectionalLight(0xffffff, 0.8);
  private readonly ground = new Mesh(
    new PlaneGeometry(1, 1).rotateX(-Math.PI / 2),
    new ShadowMaterial({ color: 0x35405a, opacity: 0.13, depthWrite: false }),
  );

  constructor() {
    super();
    this.sun.castShadow = true;
    this.sun.shadow.mapSize.setScalar(SHADOW_MAP_SIZE);
    this.sun.shadow.radius = 3;
    this.sun.shadow.intensity = 0.8;
    // Only scenery casts shadows, and it stands still.
    this.sun.shadow.autoUpdate = false;
    this.ground.receiveShadow = true;
    this.ground.renderOrder = -1;
    this.add(
      new HemisphereLight(0xeef3ff, 0xd8cdbc, 1.55),
      this.sun,
      this.sun.target,
      this.fill,
      this.ground,
    );
  }

  fit(bounds: Box3): void {
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const { shadow } = this.sun;
    this.sun.target.position.copy(center);
    this.sun.position.copy(center).addScaledVector(TOWARDS_SUN, radius);
    Object.assign(shadow.camera, { left: -radius, right: radius, bottom: -radius, top: radius });
    Object.assign(shadow.camera, { near: 0, far: 4 * radius });
    shadow.camera.updateProjectionMatrix();
    const texel = (2 * radius) / SHADOW_MAP_SIZE;
    shadow.bias = (-2 * texel) / shadow.camera.far;
    this.fitGround(bounds, bounds.min.y - radius / 200);
    this.redrawShadows();
  }

  redrawShadows(): void {
    this.sun.shadow.needsUpdate = true;
  }

  aimFill(camera: Camera): void {
    this.fill.position.set(0.3, 0.2, 1).applyQuaternion(camera.quaternion);
  }

  /** Just large enough to catch the shadow, since every pixel of it is shaded. */
  private fitGround(bounds: Box3, level: number): void {
    const reach = TOWARDS_SUN.clone().multiplyScalar((level - bounds.max.y) / TOWARDS_SUN.y);
    const shaded = bounds.clone().translate(reach).union(bounds);
    shaded.getCenter(this.ground.position).setY(level);
    shaded.getSize(this.ground.scale).multiplyScalar(1.05).setY(1);
  }
}
