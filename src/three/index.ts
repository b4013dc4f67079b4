// The `surface-crowd/three` entry point. Whatever is exported here is a promise to users.
export { CrowdObject, type CrowdObjectOptions } from './crowd-object.ts';
export { trianglesOf } from './triangles-of.ts';
