import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';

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
