import { type Agents, isPresent } from '../../simulation/agents.ts';

/** Appends to a file. The bytes may be reused once it returns. */
export type Write = (chunk: string | Uint8Array) => void;

/** Turns one crowd's run into one file, and holds no more than a frame of it. */
export interface Recorder {
  /** Takes the crowd as it stands: before the first step, and then at even intervals. */
  record(): void;
  /** Completes a file that cannot be written frame by frame, with the frames so far. */
  finish?(): void;
}

/** The slots of the agents that are present, in the order of their ids. */
export function slotsInOrder(agents: Agents): Int32Array {
  return agents.slotOf.subarray(0, agents.count).filter((agent) => isPresent(agents, agent));
}
