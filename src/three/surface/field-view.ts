import {
  Color,
  DoubleSide,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector3,
} from 'three';
import type { Triple } from '../../common/vectors.ts';
import { type FieldPicture, PICTURE_CELL } from '../../library/views/field-picture.ts';
import { RAMPS, type Ramp, roundTop } from '../colors.ts';

export const FIELD_NAMES = ['cells', 'cell-density', 'potential', 'flow'] as const;
type FieldName = (typeof FIELD_NAMES)[number];

/** Three floats each. The square is x, y and side in its frame; the reading is a value and the flow. */
const ATTRIBUTES = ['centre', 'xAxis', 'yAxis', 'square', 'reading'];
const STRIDE = 3 * ATTRIBUTES.length;
/** Metres over the patch's plane. */
const LIFT = 0.02;

/** How strongly each look shows its fill, the cells' edges and the arrows. */
const LOOKS: Record<FieldName, { ramp: Ramp; strengths: Triple }> = {
  cells: { ramp: RAMPS.potential, strengths: [0, 0.8, 0] },
  'cell-density': { ramp: RAMPS.heat, strengths: [0.85, 0.15, 0] },
  potential: { ramp: RAMPS.potential, strengths: [0.88, 0.15, 0] },
  flow: { ramp: RAMPS.potential, strengths: [0.35, 0, 0.9] },
};

/** The cells of any number of patches, as plain data for one draw call. */
export interface FieldMap {
  name: FieldName;
  cells: Float32Array;
  cellCount: number;
  ramp: Ramp;
  /** A round number for the top of the scale: walkers per m², or metres of free walking. */
  greatest: number;
}

export function mapFields(pictures: readonly FieldPicture[], name: FieldName, origin: Triple): FieldMap {
  const cellCount = pictures.reduce((sum, { cells }) => sum + cells.length / PICTURE_CELL.stride, 0);
  const floats = new Float32Array(cellCount * STRIDE);
  const shown = name === 'cell-density' ? PICTURE_CELL.density : PICTURE_CELL.potential;
  const centre = new Vector3();
  let [to, highest] = [0, 1];
  for (const { frame, cells } of pictures) {
    const [xAxis, yAxis, normal] = [frame.xAxis, frame.yAxis, frame.normal].map(
      (axis) => new Vector3(...axis),
    );
    const corner = new Vector3(...frame.origin).sub(new Vector3(...origin)).addScaledVector(normal, LIFT);
    for (let from = 0; from < cells.length; from += PICTURE_CELL.stride, to += STRIDE) {
      const [x, y, value] = [cells[from + PICTURE_CELL.x], cells[from + PICTURE_CELL.y], cells[from + shown]];
      const isBlank = !Number.isFinite(value) || (name === 'cell-density' && value === 0);
      centre.copy(corner).addScaledVector(xAxis, x).addScaledVector(yAxis, y).toArray(floats, to);
      xAxis.toArray(floats, to + 3);
      yAxis.toArray(floats, to + 6);
      floats.set([x, y, cells[from + PICTURE_CELL.size], isBlank ? -1 : value], to + 9);
      floats.set([cells[from + PICTURE_CELL.flowX], cells[from + PICTURE_CELL.flowY]], to + 13);
      if (!isBlank) highest = Math.max(highest, value);
    }
  }
  return { name, cells: floats, cellCount, ramp: LOOKS[name].ramp, greatest: roundTop(highest) };
}

const VERTEX_SHADER = /* glsl */ `
  ${ATTRIBUTES.map((name) => `attribute vec3 ${name};`).join('\n')}
  uniform vec3 ramp[5];
  uniform float greatest;
  varying vec2 inFrame;
  varying vec3 inCell;
  varying vec2 flow;
  varying vec4 fill;
  #include <clipping_planes_pars_vertex>
  void main() {
    vec2 offset = position.xy * square.z;
    float along = 3.999 * clamp(reading.x / greatest, 0.0, 1.0);
    fill = vec4(mix(ramp[int(along)], ramp[int(along) + 1], fract(along)), step(0.0, reading.x));
    inFrame = square.xy + offset;
    inCell = vec3(offset, square.z / 2.0);
    flow = reading.yz;
    vec4 mvPosition = modelViewMatrix * vec4(centre + offset.x * xAxis + offset.y * yAxis, 1.0);
    gl_Position = projectionMatrix * mvPosition;
    #include <clipping_planes_vertex>
  }`;

// Arrows stand on a lattice of their own, which widens with distance, so they can be read at any zoom.
const FRAGMENT_SHADER = /* glsl */ `
  uniform vec3 strengths;
  varying vec2 inFrame;
  varying vec3 inCell;
  varying vec2 flow;
  varying vec4 fill;
  #include <clipping_planes_pars_fragment>

  float arrow(float metresPerPixel) {
    if (dot(flow, flow) < 1e-6) return 0.0;
    float spacing = exp2(ceil(log2(max(0.5, 13.0 * metresPerPixel))));
    vec2 ahead = normalize(flow);
    vec2 point = (fract(inFrame / spacing) - 0.5) * mat2(ahead, -ahead.y, ahead.x);
    float shaft = max(abs(point.y) - 0.03, abs(point.x + 0.1) - 0.28);
    float head = max(0.08 - point.x, 0.9 * abs(point.y) + 0.43 * (point.x - 0.4));
    return clamp(0.5 - min(shaft, head) * spacing / metresPerPixel, 0.0, 1.0);
  }

  void main() {
    vec2 pixel = vec2(length(dFdx(inFrame)), length(dFdy(inFrame)));
    float metresPerPixel = sqrt(pixel.x * pixel.y);
    #include <clipping_planes_fragment>
    float fromEdge = inCell.z - max(abs(inCell.x), abs(inCell.y));
    float edge = clamp(0.8 - fromEdge / metresPerPixel, 0.0, 1.0);
    float ink = max(strengths.y * edge, strengths.z * arrow(metresPerPixel));
    float cover = ink + (1.0 - ink) * strengths.x * fill.a;
    gl_FragColor = vec4(mix(fill.rgb, vec3(0.012, 0.025, 0.05), ink / max(cover, 1e-4)), cover);
    #include <colorspace_fragment>
  }`;

/** Draws a field planner's cells, and what is in them, on the patches themselves. */
export class FieldView extends Mesh<InstancedBufferGeometry, ShaderMaterial> {
  constructor() {
    const material = new ShaderMaterial({
      uniforms: { ramp: { value: [] }, greatest: { value: 1 }, strengths: { value: new Vector3() } },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      depthWrite: false,
      clipping: true,
      polygonOffset: true,
      polygonOffsetFactor: -1,
    });
    super(new InstancedBufferGeometry(), material);
    this.frustumCulled = false;
    this.renderOrder = 2;
    this.visible = false;
  }

  show(map: FieldMap | undefined): void {
    this.visible = Boolean(map?.cellCount);
    if (!map) return;
    const square = new PlaneGeometry(1, 1);
    const buffer = new InstancedInterleavedBuffer(map.cells, STRIDE);
    // A buffer cannot grow, and the number of cells changes with the crowd.
    this.geometry.dispose();
    this.geometry = new InstancedBufferGeometry().setIndex(square.index);
    this.geometry.setAttribute('position', square.getAttribute('position'));
    ATTRIBUTES.forEach((name, index) => {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, 3, 3 * index));
    });
    this.geometry.instanceCount = map.cellCount;
    const { uniforms } = this.material;
    uniforms.ramp.value = map.ramp.map((color) => new Color(color));
    uniforms.greatest.value = map.greatest;
    uniforms.strengths.value.fromArray(LOOKS[map.name].strengths);
  }
}
