// Three's loader needs a DOM and fetches by itself, and neither it nor glTF-Transform checks a count
// before allocating by it. So the document is read here, and only decompression is left to libraries.

import { quote } from '../../common/quote.ts';
import { NO_MATERIAL } from '../appearance.ts';
import { checkCount } from '../limits.ts';
import type { SideFiles } from '../side-files.ts';
import type { TriangleMesh } from '../triangle-mesh.ts';
import { assemble, type Piece, type PlacedPieces } from './assemble.ts';
import { GltfFile } from './gltf-file.ts';
import { MaterialReader } from './materials.ts';
import { type Placement, placeMeshes } from './placements.ts';
import { PrimitiveReader, TRIANGLES } from './primitives.ts';
import type { GltfPrimitive } from './schema.ts';

const GEOMETRY_ATTRIBUTES = ['POSITION', 'COLOR_0', 'JOINTS_0', 'WEIGHTS_0'];

interface CountedMesh {
  /** Those that have triangles. */
  primitives: GltfPrimitive[];
  triangleCount: number;
}

/** Reads a .glb or a .gltf into one mesh in world coordinates, with an object for each node. */
export async function readGltf(
  bytes: Uint8Array,
  sideFiles: SideFiles,
  appearance: boolean,
): Promise<TriangleMesh> {
  const file = new GltfFile(bytes, sideFiles);
  const reader = new PrimitiveReader(file);
  const materials = appearance ? new MaterialReader(file) : undefined;
  const placements = (await placeMeshes(file)).filter(({ instanceCount }) => instanceCount > 0);
  const meshes = await countMeshes(file, reader, placements);
  const piecesByMesh = new Map<number, Piece[]>();
  for (const [mesh, { primitives }] of meshes) {
    const { name } = file.item('meshes', mesh);
    const label = name ? `meshes[${mesh}] ${quote(name)}` : `meshes[${mesh}]`;
    const pieces: Piece[] = [];
    for (const source of primitives) pieces.push(await readPiece(source, label, reader, materials));
    piecesByMesh.set(
      mesh,
      pieces.filter(({ triangles }) => triangles.length > 0),
    );
  }
  const placed: PlacedPieces[] = placements
    .map((placement) => ({ placement, pieces: piecesByMesh.get(placement.mesh) ?? [] }))
    .filter(({ pieces }) => pieces.length > 0);
  if (placed.length === 0) throw sideFiles.error(whyNoTriangles(file, placements));
  return { ...(await assemble(file, placed, materials?.materials)), isMetricYUp: true };
}

/** Refuses too many triangles, instances included, before any is read. */
async function countMeshes(
  file: GltfFile,
  reader: PrimitiveReader,
  placements: Placement[],
): Promise<Map<number, CountedMesh>> {
  const meshes = new Map<number, CountedMesh>();
  let total = 0;
  for (const { mesh, instanceCount } of placements) {
    const counted = meshes.get(mesh) ?? (await countMesh(reader, file.item('meshes', mesh).primitives));
    meshes.set(mesh, counted);
    total += instanceCount * counted.triangleCount;
  }
  checkCount('triangles', total, file.sideFiles.modelName);
  return meshes;
}

async function countMesh(reader: PrimitiveReader, primitives: GltfPrimitive[]): Promise<CountedMesh> {
  const counted: CountedMesh = { primitives: [], triangleCount: 0 };
  for (const primitive of primitives) {
    const count = await reader.countTriangles(primitive);
    if (count > 0) counted.primitives.push(primitive);
    counted.triangleCount += count;
  }
  return counted;
}

async function readPiece(
  source: GltfPrimitive,
  label: string,
  reader: PrimitiveReader,
  materials: MaterialReader | undefined,
): Promise<Piece> {
  const material = source.material === undefined ? undefined : await materials?.read(source.material);
  const uvNames = material?.uvName ? [material.uvName] : [];
  const names = materials ? [...GEOMETRY_ATTRIBUTES, 'NORMAL', ...uvNames] : GEOMETRY_ATTRIBUTES;
  const primitive = await reader.read(source, names, label);
  return { ...primitive, material: material?.index ?? NO_MATERIAL, uvs: primitive.attributes[uvNames[0]] };
}

function whyNoTriangles(file: GltfFile, placements: Placement[]): string {
  if (placements.length === 0) return "the model's scene has no meshes";
  const hasPointsOrLines = file.document.meshes.some(({ primitives }) =>
    primitives.some(({ mode }) => mode < TRIANGLES),
  );
  return `the model has no triangles${hasPointsOrLines ? ': it is a point cloud or a line drawing' : ''}`;
}
