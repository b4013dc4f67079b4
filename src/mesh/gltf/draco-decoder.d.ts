// The package's entry point would bring the encoder into the viewer too.
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export default function create(options: object): Promise<import('draco3dgltf').DecoderModule>;
}
