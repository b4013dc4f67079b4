import {
  BufferAttribute,
  BufferGeometry,
  Color,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type MeshLambertMaterialParameters,
} from 'three';
import { remember } from '../../common/remember.ts';
import type { Triple } from '../../common/vectors.ts';
import { gather } from '../../mesh/renumber.ts';
import { type LeftOutReason, reasonOf } from '../../surface/left-out.ts';
import type { Surface } from '../../surface/surface.ts';
import { distinctColor, RAMPS, rampColor } from '../colors.ts';
import { LEFT_OUT_COLORS, WALKED_COLOR } from './left-out-colors.ts';

export const MESH_LOOKS = ['render', 'surface', 'parts', 'left-out', 'see-through'] as const;
type MeshLook = (typeof MESH_LOOKS)[number];

const PLAIN = new Color(0xdde3e6);
/** For parts that get no starts or goals. */
export const UNUSED_PART_COLOR = 0x9aa0a6;
/** Parts are paled by this share, so that agents stand out on them. */
const PALING = 0.3;
/** Body radii by which a heat map floats over the surface. */
const HEAT_LIFT = 0.08;
/** A wrap's faces cut the model's corners, so more is needed there. */
const WRAP_HEAT_LIFT = 0.25;

const BEHIND_EDGES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const SEE_THROUGH = { transparent: true, depthWrite: false };

/** The walkable surface as plain arrays, which a worker can make and hand over. */
export interface SurfacePicture {
  /** x, y, z per vertex, in metres from the origin. */
  positions: Float32Array;
  /** The same, raised a little. */
  raised: Float32Array;
  corners: Uint32Array;
  /** Linear red, green and blue per vertex. The largest part has the first distinct colour, and so on. */
  partColors: Float32Array;
  /** The corners again, by the reason why their faces get no starts. Those that do get them have none. */
  byReason: { reason?: LeftOutReason; corners: Uint32Array }[];
}

export function pictureSurface(surface: Surface, origin: Triple): SurfacePicture {
  const { corners, ups, parts, body, footing } = surface;
  // A wrap is drawn where the feet go, or it would bury the agents.
  const positions = footing?.feet ?? surface.positions;
  const { starts, items } = parts.faces;
  const areaOf = (part: number): number =>
    parts.areaBefore[starts[part + 1]] - parts.areaBefore[starts[part]];
  const bySize = Array.from({ length: parts.count }, (_, part) => part).sort((a, b) => areaOf(b) - areaOf(a));
  const partColors = new Float32Array(positions.length);
  const color = new Color();
  bySize.forEach((part, rank) => {
    if (areaOf(part) > 0) color.setHex(distinctColor(rank)).lerp(PLAIN, PALING);
    else color.setHex(UNUSED_PART_COLOR);
    for (const face of items.subarray(starts[part], starts[part + 1])) {
      for (let corner = 3 * face; corner < 3 * face + 3; corner++)
        color.toArray(partColors, 3 * corners[corner]);
    }
  });
  const local = new Float32Array(positions.length).map((_, index) => positions[index] - origin[index % 3]);
  const lift = (footing ? WRAP_HEAT_LIFT : HEAT_LIFT) * body.radius;
  const raised = local.map((coordinate, index) => coordinate + lift * ups[index]);
  const byMark = new Map<number, number[]>();
  for (const [face, mark] of parts.marks.entries()) remember(byMark, mark, () => []).push(face);
  const indices = new Uint32Array(corners);
  const byReason = [...byMark].map(([mark, faces]) => ({
    reason: reasonOf(mark),
    corners: gather(indices, faces, 3),
  }));
  return { positions: local, raised, corners: indices, partColors, byReason };
}

/** Draws the surface that agents really walk on: as a mesh, by part, by use, or as a heat map over anything else. */
export class SurfaceView extends Group {
  private readonly looks: Record<MeshLook, Mesh[]>;
  private readonly heat: Mesh;
  private readonly heatColors: BufferAttribute;

  constructor({ positions, raised, corners, partColors, byReason }: SurfacePicture) {
    super();
    const [low, high] = [positions, raised].map((points) => new BufferAttribute(points, 3));
    const shape = (points: BufferAttribute, indices = corners): BufferGeometry =>
      new BufferGeometry().setIndex(new BufferAttribute(indices, 1)).setAttribute('position', points);
    // Only the side that is walked on is drawn, so that a cave can be seen into.
    const matt = (look: MeshLambertMaterialParameters): MeshLambertMaterial =>
      new MeshLambertMaterial({ flatShading: true, ...look });
    const whole = shape(low).setAttribute('color', new BufferAttribute(partColors, 3));
    const used = byReason.find(({ reason }) => !reason)?.corners;
    const edges = new MeshBasicMaterial({ wireframe: true, color: 0x33475b, opacity: 0.3, ...SEE_THROUGH });
    this.looks = {
      render: [],
      surface: [new Mesh(whole, matt({ color: PLAIN, ...BEHIND_EDGES })), new Mesh(whole, edges)],
      parts: [new Mesh(whole, matt({ vertexColors: true, ...BEHIND_EDGES }))],
      'see-through': [new Mesh(shape(high, used), matt({ color: WALKED_COLOR }))],
      'left-out': byReason.map(({ reason, corners: own }) => {
        const look = reason
          ? { color: LEFT_OUT_COLORS[reason], opacity: 0.7, ...SEE_THROUGH }
          : { color: WALKED_COLOR };
        return new Mesh(shape(high, own), matt(look));
      }),
    };
    this.heatColors = new BufferAttribute(new Float32Array(positions.length), 3);
    // Solid, so that it reads the same on a model of any colour.
    this.heat = new Mesh(
      shape(high).setAttribute('color', this.heatColors),
      matt({ vertexColors: true, polygonOffset: true, polygonOffsetFactor: -1 }),
    );
    this.add(...Object.values(this.looks).flat(), this.heat);
    this.setLook('render');
    this.setHeat(undefined);
  }

  setLook(look: MeshLook): void {
    for (const name of MESH_LOOKS) for (const mesh of this.looks[name]) mesh.visible = name === look;
  }

  /** `values` has one for each vertex, and the map is hottest at `greatest`. */
  setHeat(map: { values: Float32Array; greatest: number } | undefined): void {
    this.heat.visible = map !== undefined;
    const color = new Color();
    map?.values.forEach((value, vertex) => {
      rampColor(RAMPS.heat, value / map.greatest, color).toArray(this.heatColors.array, 3 * vertex);
    });
    this.heatColors.needsUpdate = true;
  }
}
