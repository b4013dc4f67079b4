/** Appends to a file. The bytes may be reused once it returns. */
export type Write = (chunk: string | Uint8Array) => void;

/** Turns one crowd's run into one file, and holds no more than a frame of it. */
export interface Recorder {
  /** Takes the crowd as it stands: before the first step, and then at even intervals. */
  record(): void;
  /** Completes a file that cannot be written frame by frame, with the frames so far. */
  finish?(): void;
}
