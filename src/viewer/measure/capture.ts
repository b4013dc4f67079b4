import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import type { Stage } from '../stage/stage.ts';
import { markCommand } from '../ui/commands.ts';
import { download } from '../ui/download.ts';
import type { Messages } from '../ui/messages.ts';

/** A clip is held in memory until it ends. */
const LONGEST_CLIP_SECONDS = 120;
const BITS_PER_SECOND = 10e6;
const VIDEO_TYPES = ['video/webm;codecs=vp9', 'video/webm', 'video/mp4'];

/** Saves what is on the canvas, without the panel and the words. */
export class Capture {
  private readonly stage: Stage;
  private readonly messages: Messages;
  private clip: MediaRecorder | undefined;

  constructor(stage: Stage, messages: Messages) {
    this.stage = stage;
    this.messages = messages;
  }

  async savePicture(name: string): Promise<void> {
    const picture = await this.stage.picture();
    if (picture) download(picture, `${name}.png`);
    else this.messages.showProblem('The browser could not make a picture of this size.');
  }

  /** Starts a clip, or ends and saves the one that is running. */
  toggleClip(name: string): void {
    const mimeType = VIDEO_TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
    if (this.clip) this.clip.stop();
    else if (mimeType) this.startClip(name, mimeType);
    else this.messages.showProblem('This browser cannot record video.');
  }

  private startClip(name: string, mimeType: string): void {
    const stream = this.stage.canvas.captureStream(STEPS_PER_SECOND);
    const clip = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: BITS_PER_SECOND });
    const timer = setTimeout(() => clip.stop(), 1000 * LONGEST_CLIP_SECONDS);
    clip.addEventListener('dataavailable', ({ data }) => {
      if (data.size > 0) download(data, `${name}.${mimeType.includes('mp4') ? 'mp4' : 'webm'}`);
      else this.messages.showNotice('The clip ended before its first picture.');
    });
    clip.addEventListener('stop', () => {
      clearTimeout(timer);
      for (const track of stream.getTracks()) track.stop();
      this.setClip(undefined);
    });
    clip.start();
    this.setClip(clip);
    this.stage.redraw();
  }

  private setClip(clip: MediaRecorder | undefined): void {
    this.clip = clip;
    markCommand('video', clip !== undefined, clip ? 'Stop and save video' : 'Record video');
  }
}
