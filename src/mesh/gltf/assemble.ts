import { Vector3 } from 'three';
import { quote } from '../../common/quote.ts';
import type { MeshMaterial } from '../appearance.ts';
import { coordinateFault } from '../limits.ts';
import type { MeshObject, TriangleMesh } from '../triangle-mesh.ts';
import type { Accessor } from './accessors.ts';
import type { GltfFile } from './gltf-file.ts';
import { isCutout, toSrgb } from './materials.ts';
import type { Placement } from './placements.ts';
import { type Pose, posesOf } from './pose.ts';
import type { Primitive } from './primitives.ts';

export interface Piece extends Primitive {
  material: number;
  uvs?: Accessor;
}

export interface PlacedPieces {
  placement: Placement;
  pieces: Piece[];
}

/** Copies every instance into one mesh, which gets an appearance if `materials` are given. */
export async function assemble(
  file: GltfFile,
  placed: PlacedPieces[],
  materials: MeshMaterial[] | undefined,
): Promise<TriangleMesh> {
  const writer = new MeshWriter(allocate(placed, materials));
  const objects: MeshObject[] = [];
  const cutouts = new Uint8Array(writer.mesh.triangles.length / 3);
  for (const { placement, pieces } of placed) {
    const { name, instanceCount } = placement;
    const firstTriangle = writer.cornerCount / 3;
    for (const piece of pieces) {
      const firstOfPiece = writer.cornerCount / 3;
      const poseOf = await posesOf(file, piece, placement);
      for (let instance = 0; instance < instanceCount; instance++) {
        const fault = writer.add(piece, poseOf(instance));
        if (fault) throw file.sideFiles.error(`in ${quote(name)}, ${fault}`);
      }
      if (isCutout(file, piece.source.material)) cutouts.fill(1, firstOfPiece, writer.cornerCount / 3);
    }
    objects.push({ name, firstTriangle, triangleCount: writer.cornerCount / 3 - firstTriangle });
  }
  return { ...writer.mesh, objects, ...(cutouts.includes(1) && { cutouts }) };
}

function allocate(placed: PlacedPieces[], materials: MeshMaterial[] | undefined): TriangleMesh {
  let [vertexCount, cornerCount] = [0, 0];
  for (const { placement, pieces } of placed) {
    for (const { vertices, triangles } of pieces) {
      vertexCount += placement.instanceCount * vertices.length;
      cornerCount += placement.instanceCount * triangles.length;
    }
  }
  const anyHas = (pick: (piece: Piece) => unknown): boolean => placed.some(({ pieces }) => pieces.some(pick));
  const mesh: TriangleMesh = {
    positions: new Float64Array(3 * vertexCount),
    triangles: new Uint32Array(cornerCount),
  };
  if (anyHas((piece) => piece.attributes.COLOR_0)) mesh.colors = new Float32Array(3 * vertexCount).fill(1);
  if (materials) {
    mesh.appearance = {
      materials,
      triangleMaterials: new Int32Array(cornerCount / 3),
      uvs: anyHas((piece) => piece.uvs) ? new Float32Array(2 * cornerCount) : undefined,
      normals: anyHas((piece) => piece.attributes.NORMAL) ? new Float32Array(3 * cornerCount) : undefined,
    };
  }
  return mesh;
}

const position = new Vector3();
const normal = new Vector3();

class MeshWriter {
  readonly mesh: TriangleMesh;
  cornerCount = 0;
  private vertexCount = 0;
  /** Of the piece being added, per vertex. */
  private normals = new Float32Array(0);

  constructor(mesh: TriangleMesh) {
    this.mesh = mesh;
  }

  /** Returns what is wrong with a coordinate, if anything. */
  add(piece: Piece, pose: Pose): string | undefined {
    const fault = this.addVertices(piece, pose);
    this.addCorners(piece, pose);
    this.vertexCount += piece.vertices.length;
    this.cornerCount += piece.triangles.length;
    return fault;
  }

  private addVertices({ vertices, attributes }: Piece, pose: Pose): string | undefined {
    const { positions, colors } = this.mesh;
    const { NORMAL, COLOR_0 } = attributes;
    if (NORMAL && this.normals.length < 3 * vertices.length)
      this.normals = new Float32Array(3 * vertices.length);
    for (let local = 0; local < vertices.length; local++) {
      const vertex = vertices[local];
      const at = 3 * (this.vertexCount + local);
      pose.place(vertex, position, normal);
      const fault = coordinateFault(position.x) ?? coordinateFault(position.y) ?? coordinateFault(position.z);
      if (fault) return fault;
      position.toArray(positions, at);
      if (NORMAL) normal.toArray(this.normals, 3 * local);
      if (COLOR_0) colors?.set(toSrgb([0, 1, 2].map((channel) => COLOR_0.get(vertex, channel))), at);
    }
    return undefined;
  }

  private addCorners(piece: Piece, { isMirrored }: Pose): void {
    const { triangles, appearance } = this.mesh;
    const normals = piece.attributes.NORMAL && appearance?.normals;
    const { length } = piece.triangles;
    appearance?.triangleMaterials.fill(piece.material, this.cornerCount / 3, (this.cornerCount + length) / 3);
    for (let from = 0; from < length; from++) {
      // Swapping the first and last corners turns the front outward again.
      const corner = this.cornerCount + (isMirrored ? from + 2 - 2 * (from % 3) : from);
      const local = piece.triangles[from];
      triangles[corner] = this.vertexCount + local;
      for (let axis = 0; normals && axis < 3; axis++)
        normals[3 * corner + axis] = this.normals[3 * local + axis];
      for (let axis = 0; appearance?.uvs && piece.uvs && axis < 2; axis++) {
        appearance.uvs[2 * corner + axis] = piece.uvs.get(piece.vertices[local], axis);
      }
    }
  }
}
