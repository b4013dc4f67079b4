import { Matrix4, Quaternion, Vector3 } from 'three';
import { readVector } from '../../../common/vectors.ts';
import { isPresent } from '../../../simulation/agents.ts';
import type { Simulation } from '../../../simulation/simulation.ts';
import { bytesOf } from './container.ts';
import { turnUpright } from './space.ts';

/** Where each animated property lies among the floats of one agent in one frame. */
export const KEY = { translation: { at: 0, width: 3 }, rotation: { at: 3, width: 4 } } as const;
type KeyName = keyof typeof KEY;
const KEY_FLOATS = 7;
export const KEY_BYTES = 4 * KEY_FLOATS;
/** How many keys are read back at a time, which bounds the memory. */
const KEYS_AT_ONCE = 1 << 18;

/** Room outside memory for the frames of a run. */
export interface Spool {
  append(bytes: Uint8Array): void;
  /** Fills `bytes` from that many bytes in. */
  read(bytes: Uint8Array, position: number): void;
}

/** One stay of an agent on the surface, in written frames. */
export interface Track {
  /** As in the trajectories. */
  id: number;
  agent: number;
  firstFrame: number;
  frameCount: number;
}

const [feet, up, ahead, left] = Array.from({ length: 4 }, () => new Vector3());
const [rotation, previous] = [new Quaternion(), new Quaternion()];
const basis = new Matrix4();

/** A run comes frame by frame, and glTF wants it agent by agent. The keys wait in a spool in between. */
export class Keys {
  frameCount = 0;
  private readonly simulation: Simulation;
  private readonly origin: Vector3;
  private readonly spool: Spool;
  private readonly frame: Float32Array;
  private firstFrame = new Float32Array();
  private readonly tracksByAgent: Track[][];

  constructor(simulation: Simulation, origin: Vector3, spool: Spool) {
    this.simulation = simulation;
    this.origin = origin;
    this.spool = spool;
    this.frame = new Float32Array(KEY_FLOATS * simulation.agents.count);
    this.tracksByAgent = Array.from({ length: simulation.agents.count }, () => []);
  }

  /** By agent, and then by time. */
  tracks(): Track[] {
    return this.tracksByAgent.flat();
  }

  record(): void {
    const { agents } = this.simulation;
    this.tracksByAgent.forEach((tracks, agent) => {
      if (!isPresent(agents, agents.slotOf[agent])) return;
      const id = agents.track[agents.slotOf[agent]];
      if (tracks.at(-1)?.id !== id) tracks.push({ id, agent, firstFrame: this.frameCount, frameCount: 0 });
      tracks[tracks.length - 1].frameCount++;
      this.pose(agent);
    });
    this.spool.append(bytesOf(this.frame));
    if (this.frameCount++ === 0) this.firstFrame = this.frame.slice();
  }

  /** Of an agent that was there from the start. */
  firstPose(agent: number): Record<KeyName, number[]> {
    const read = ({ at, width }: (typeof KEY)[KeyName]): number[] =>
      Array.from({ length: width }, (_, offset) => this.firstFrame[KEY_FLOATS * agent + at + offset]);
    return { translation: read(KEY.translation), rotation: read(KEY.rotation) };
  }

  /** One property's keys for each track in turn, in pieces. Each piece is overwritten by the next. */
  *readBack(name: KeyName, keysAtOnce = KEYS_AT_ONCE): Generator<Float32Array> {
    const { at, width } = KEY[name];
    const agentCount = this.tracksByAgent.length;
    // Whole runs of several agents, or where one agent's run is too long, a stretch of it.
    const batch = Math.max(1, Math.floor(keysAtOnce / this.frameCount));
    const stretch = Math.min(keysAtOnce, this.frameCount);
    const [read, piece] = [new Float32Array(KEY_FLOATS * keysAtOnce), new Float32Array(width * keysAtOnce)];
    for (let first = 0; first < agentCount; first += batch) {
      const tracks = this.tracksByAgent.slice(first, first + batch).flat();
      const rowFloats = KEY_FLOATS * Math.min(batch, agentCount - first);
      for (let start = 0; start < this.frameCount; start += stretch) {
        const end = Math.min(this.frameCount, start + stretch);
        for (let frame = start; frame < end; frame++) {
          const row = read.subarray((frame - start) * rowFloats, (frame - start + 1) * rowFloats);
          this.spool.read(bytesOf(row), KEY_BYTES * (frame * agentCount + first));
        }
        let filled = 0;
        for (const { agent, firstFrame, frameCount } of tracks) {
          for (
            let frame = Math.max(start, firstFrame);
            frame < Math.min(end, firstFrame + frameCount);
            frame++
          ) {
            const from = (frame - start) * rowFloats + KEY_FLOATS * (agent - first) + at;
            for (let offset = 0; offset < width; offset++) piece[filled++] = read[from + offset];
          }
        }
        yield piece.subarray(0, filled);
      }
    }
  }

  /** A model stands on its origin, with y up, and faces +z. */
  private pose(agent: number): void {
    const { agents, surface } = this.simulation;
    const [start, slot] = [KEY_FLOATS * agent, agents.slotOf[agent]];
    turnUpright(readVector(agents.position, slot, feet).sub(this.origin), surface.up);
    turnUpright(readVector(agents.up, slot, up), surface.up);
    turnUpright(readVector(agents.heading, slot, ahead), surface.up);
    left.crossVectors(up, ahead).normalize();
    rotation.setFromRotationMatrix(basis.makeBasis(left, up, ahead.crossVectors(left, up))).normalize();
    // Blender blends the four numbers one by one, so a change of sign would spin the agent round.
    if (rotation.dot(previous.fromArray(this.frame, start + KEY.rotation.at)) < 0) {
      rotation.set(-rotation.x, -rotation.y, -rotation.z, -rotation.w);
    }
    feet.toArray(this.frame, start + KEY.translation.at);
    rotation.toArray(this.frame, start + KEY.rotation.at);
  }
}
