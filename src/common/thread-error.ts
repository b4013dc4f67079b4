/** A worker thread has failed. A step may have been left half done, so the crowd is of no more use. */
export class ThreadError extends Error {
  override readonly name = 'ThreadError';
}
