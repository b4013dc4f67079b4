import { availableParallelism, cpus } from 'node:os';

export const MACHINE = `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}`;
