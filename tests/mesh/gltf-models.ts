import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { Matrix4 } from 'three';
import { PICTURE } from './picture.ts';

const COMPONENT_TYPES = { Int8: 5120, Uint8: 5121, Int16: 5122, Uint16: 5123, Uint32: 5125, Float32: 5126 };

/** A pyramid with no base, facing out. */
export const POSITIONS = Float32Array.of(0, 2, 0, -1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1);
export const INDICES = Uint16Array.of(0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1);

const padded = (bytes, fill = 0) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);

/** A glTF document that starts as one node with the pyramid, for a test to change. */
export class Model {
  json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    accessors: [],
    bufferViews: [],
  };
  data = Buffer.alloc(0);

  constructor(change = () => {}) {
    const attributes = { POSITION: this.accessor(POSITIONS, 'VEC3', { min: [-1, 0, -1], max: [1, 2, 1] }) };
    this.json.meshes = [{ primitives: [{ attributes, indices: this.accessor(INDICES, 'SCALAR') }] }];
    change(this);
  }

  get primitive() {
    return this.json.meshes[0].primitives[0];
  }

  view(values, extra = {}) {
    const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
    this.json.bufferViews.push({
      buffer: 0,
      byteOffset: this.data.length,
      byteLength: bytes.length,
      ...extra,
    });
    this.data = padded(Buffer.concat([this.data, bytes]));
    return this.json.bufferViews.length - 1;
  }

  accessor(values, type, extra = {}) {
    const count = values.length / ({ SCALAR: 1, MAT4: 16 }[type] ?? Number(type[3]));
    const componentType = COMPONENT_TYPES[values.constructor.name.replace('Array', '')];
    return (
      this.json.accessors.push({ bufferView: this.view(values), componentType, count, type, ...extra }) - 1
    );
  }

  gltf(uri = `data:application/octet-stream;base64,${this.data.toString('base64')}`) {
    return Buffer.from(
      JSON.stringify({ ...this.json, buffers: [{ uri, byteLength: this.data.length }] }, null, 1),
    );
  }

  glb() {
    const json = JSON.stringify({ buffers: [{ byteLength: this.data.length }], ...this.json });
    const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
    const text = padded(Buffer.from(json), 32);
    const body = [words(text.length, 0x4e4f534a), text, words(this.data.length, 0x004e4942), this.data];
    return Buffer.concat([words(0x46546c67, 2, 28 + text.length + this.data.length), ...body]);
  }
}

export async function meshoptModel(extension = 'EXT_meshopt_compression') {
  await MeshoptEncoder.ready;
  const model = new Model();
  const streams = [
    [POSITIONS, { count: 5, byteStride: 12, mode: 'ATTRIBUTES' }],
    [INDICES, { count: 12, byteStride: 2, mode: 'TRIANGLES' }],
  ];
  streams.forEach(([values, layout], index) => {
    const { count, byteStride, mode } = layout;
    model.view(MeshoptEncoder.encodeGltfBuffer(new Uint8Array(values.buffer), count, byteStride, mode));
    const extensions = { [extension]: { ...model.json.bufferViews.pop(), ...layout } };
    model.json.bufferViews[index] = { buffer: 1, byteLength: values.byteLength, extensions };
  });
  model.json.extensionsRequired = [extension];
  return model;
}

/** Red at the top, with colours as normalized bytes. */
export async function dracoModel({ sequential = false, metadata = false } = {}) {
  const module = await draco.createEncoderModule();
  const [builder, mesh, encoder] = [new module.MeshBuilder(), new module.Mesh(), new module.Encoder()];
  const colors = new Uint8Array(15).fill(255, 0, 1);
  builder.AddFacesToMesh(mesh, 4, Uint32Array.from(INDICES));
  const attributes = {
    POSITION: builder.AddFloatAttribute(mesh, module.POSITION, 5, 3, POSITIONS),
    COLOR_0: builder.AddUInt8Attribute(mesh, module.COLOR, 5, 3, colors),
  };
  if (metadata) {
    const entries = new module.Metadata();
    new module.MetadataBuilder().AddStringEntry(entries, 'name', 'pyramid');
    builder.AddMetadata(mesh, entries);
    builder.SetMetadataForAttribute(mesh, attributes.POSITION, entries);
  }
  encoder.SetEncodingMethod(sequential ? module.MESH_SEQUENTIAL_ENCODING : module.MESH_EDGEBREAKER_ENCODING);
  const output = new module.DracoInt8Array();
  const length = encoder.EncodeMeshToDracoBuffer(mesh, output);
  const bytes = Uint8Array.from({ length }, (_, at) => output.GetValue(at));
  const model = new Model();
  model.primitive.attributes.COLOR_0 = model.accessor(colors, 'VEC3', { normalized: true });
  for (const accessor of model.json.accessors) delete accessor.bufferView;
  model.primitive.extensions = { KHR_draco_mesh_compression: { bufferView: model.view(bytes), attributes } };
  model.json.extensionsRequired = ['KHR_draco_mesh_compression'];
  return { model, bytes };
}

export function withInstances(model, node = model.json.nodes[0]) {
  const attributes = {
    TRANSLATION: model.accessor(Float32Array.of(5, 0, 0, 0, 7, 0), 'VEC3'),
    ROTATION: model.accessor(Float32Array.of(0, 0, 0, 1, 0.6, 0, 0, 0.8), 'VEC4'),
    SCALE: model.accessor(Float32Array.of(1, 2, 3, -1, 1, 1), 'VEC3'),
  };
  node.extensions = { EXT_mesh_gpu_instancing: { attributes } };
}

export function withPose(model) {
  const { json, primitive } = model;
  const binds = [new Matrix4().makeTranslation(0, -1, 0), new Matrix4().makeRotationX(1)];
  const weights = Float32Array.from({ length: 20 }, (_, at) => [0.25, 0.75, 0, 0][at % 4])
    .fill(0, 0, 1)
    .fill(1, 1, 2);
  primitive.attributes.JOINTS_0 = model.accessor(
    new Uint8Array(20).map((_, at) => at % 2),
    'VEC4',
  );
  primitive.attributes.WEIGHTS_0 = model.accessor(weights, 'VEC4');
  primitive.targets = [
    {
      POSITION: model.accessor(
        POSITIONS.map((_, at) => at),
        'VEC3',
        { min: [0, 1, 2], max: [12, 13, 14] },
      ),
    },
  ];
  json.meshes[0].weights = [0.125];
  json.skins = [
    {
      joints: [1, 2],
      inverseBindMatrices: model.accessor(Float32Array.from(binds.flatMap((bind) => bind.elements)), 'MAT4'),
    },
  ];
  json.nodes = [
    { mesh: 0, skin: 0, translation: [50, 0, 0] },
    { children: [2], scale: [2, 2, 2] },
    { translation: [0, 3, 0], rotation: [0, 0.6, 0, 0.8] },
  ];
  json.scenes[0].nodes = [0, 1];
}

export function withSparseApex(model) {
  const indices = { bufferView: model.view(Uint8Array.of(0)), componentType: 5121 };
  model.json.accessors[0].sparse = {
    count: 1,
    indices,
    values: { bufferView: model.view(Float32Array.of(0, 9, 0)) },
  };
}

export function withMaterial(model) {
  const transform = { offset: [0.5, 0.25], rotation: 0.3, scale: [2, 3], texCoord: 1 };
  const baseColorTexture = { index: 0, extensions: { KHR_texture_transform: transform } };
  const pbrMetallicRoughness = { baseColorFactor: [1, 0.2140411, 0, 0.75], baseColorTexture };
  Object.assign(model.json, {
    materials: [{ name: 'leaf', alphaMode: 'MASK', pbrMetallicRoughness }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ wrapS: 33071, magFilter: 9728 }],
    images: [{ bufferView: model.view(PICTURE) }],
  });
  model.primitive.material = 0;
  model.primitive.attributes.TEXCOORD_1 = model.accessor(
    new Float32Array(10).map((_, at) => at),
    'VEC2',
  );
  model.primitive.attributes.NORMAL = model.accessor(POSITIONS, 'VEC3');
}
