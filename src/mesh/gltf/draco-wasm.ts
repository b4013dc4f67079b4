/** A bundler copies the file and gives its address, or puts it all in here, so this is loaded only on demand. */
export const DRACO_WASM_URL = new URL('draco3dgltf/draco_decoder_gltf.wasm', import.meta.url).href;
