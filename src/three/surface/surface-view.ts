import {
  BufferAttribute,
  BufferGeometry,
  Color,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
} from 'three';
import { remember } from '../../common/remember.ts';
import { gather } from '../../mesh/renumber.ts';
import { type LeftOutReason, reasonOf } from '../../surface/left-out.ts';
import type { Surface } from '../../surface/surface.ts';
import { distinctColor, RAMPS, rampColor } from '../colors.ts';
import type { Point } from '../poses.ts';
import { LEFT_OUT_COLORS, WALKED_COLOR } from './left-out-colors.ts';

export const MESH_LOOKS = ['render', 'surface', 'parts', 'left-out'] as const;
type MeshLook = (typeof MESH_LOOKS)[number];

const PLAIN = new Color(0xdde3e6);
/** For parts that get no starts or goals. */
export const UNUSED_PART_COLOR = 0x9aa0a6;
/** Parts are paled by this share, so that agents stand out on them. */
const PALING = 0.3;
/** Body radii by which a heat map floats over the surface. */
const HEAT_LIFT = 0.08;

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

export function pictureSurface(
  { positions, corners, ups, parts, body }: Surface,
  origin: Point,
): SurfacePicture {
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
  const raised = local.map((coordinate, index) => coordinate + HEAT_LIFT * body.radius * ups[index]);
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
  private readonly faces: Mesh<BufferGeometry, MeshLambertMaterial>;
  private readonly edges: Mesh;
  private readonly byReason: Mesh[];
  private readonly heat: Mesh;
  private readonly heatColors: BufferAttribute;

  constructor({ positions, raised, corners, partColors, byReason }: SurfacePicture) {
    super();
    const shape = (points: Float32Array, colors: BufferAttribute): BufferGeometry =>
      new BufferGeometry()
        .setIndex(new BufferAttribute(corners, 1))
        .setAttribute('position', new BufferAttribute(points, 3))
        .setAttribute('color', colors);
    const geometry = shape(positions, new BufferAttribute(partColors, 3));
    const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    this.faces = new Mesh(
      geometry,
      // Only the side that is walked on is drawn, so that a cave can be seen into.
      new MeshLambertMaterial({ flatShading: true, ...behindEdges }),
    );
    this.edges = new Mesh(
      geometry,
      new MeshBasicMaterial({
        wireframe: true,
        color: 0x33475b,
        opacity: 0.3,
        transparent: true,
        depthWrite: false,
      }),
    );
    this.byReason = byReason.map(
      ({ reason, corners: own }) =>
        new Mesh(
          new BufferGeometry()
            .setIndex(new BufferAttribute(own, 1))
            .setAttribute('position', new BufferAttribute(raised, 3)),
          new MeshLambertMaterial({
            color: reason ? LEFT_OUT_COLORS[reason] : WALKED_COLOR,
            flatShading: true,
          }),
        ),
    );
    this.heatColors = new BufferAttribute(new Float32Array(positions.length), 3);
    // Solid, so that it reads the same on a model of any colour.
    this.heat = new Mesh(
      shape(raised, this.heatColors),
      new MeshLambertMaterial({
        vertexColors: true,
        flatShading: true,
        polygonOffset: true,
        polygonOffsetFactor: -1,
      }),
    );
    this.add(this.faces, this.edges, this.heat, ...this.byReason);
    this.setLook('render');
    this.setHeat(undefined);
  }

  setLook(look: MeshLook): void {
    const { material } = this.faces;
    this.faces.visible = look === 'surface' || look === 'parts';
    this.edges.visible = look === 'surface';
    for (const mesh of this.byReason) mesh.visible = look === 'left-out';
    material.color.set(look === 'parts' ? 0xffffff : PLAIN);
    if (material.vertexColors !== (look === 'parts')) material.needsUpdate = true;
    material.vertexColors = look === 'parts';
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
