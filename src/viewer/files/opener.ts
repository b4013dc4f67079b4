import { element } from '../ui/element.ts';
import { onFilesDropped, onFilesPicked } from '../ui/file-inputs.ts';
import type { Messages } from '../ui/messages.ts';
import type { Viewer } from '../viewer.ts';
import { type Gathering, gather, gatherChosen, missingMeshes } from './missing-meshes.ts';
import { readSceneFile } from './read-source.ts';
import { isSceneFile, type SceneFileSource, sourceFromFiles, withRenderMesh } from './scene-source.ts';

/** Opens what is dropped or picked, and asks for the meshes that a scene file came without. */
export class Opener {
  private readonly viewer: Viewer;
  private readonly messages: Messages;
  private waiting: { gathering: Gathering; request: string } | undefined;

  constructor(viewer: Viewer, messages: Messages) {
    this.viewer = viewer;
    this.messages = messages;
  }

  listen(): void {
    const { viewer } = this;
    onFilesDropped((files) => viewer.attempt(async () => this.open(await files)));
    onFilesPicked('surface-file', (files) => viewer.attempt(() => this.open(files)));
    onFilesPicked('render-file', (files) =>
      viewer.attempt(() => viewer.open(withRenderMesh(viewer.source, files))),
    );
    onFilesPicked('missing-file', (files) => {
      if (this.waiting) this.openOrAsk(gatherChosen(this.waiting.gathering, files));
    });
  }

  private async open(files: File[]): Promise<void> {
    if (files.length === 0) return;
    const { waiting } = this;
    const isAnswer = waiting && waiting.request === this.messages.problem && !files.some(isSceneFile);
    const answered = isAnswer ? gather(waiting.gathering, files) : undefined;
    if (answered) return this.openOrAsk(answered);
    const source = sourceFromFiles(files);
    if (source.kind === 'scene-file') await this.openSceneFile(source);
    else this.viewer.open(source);
  }

  /** Meshes of the scene on show will do, so that a scene file can be edited and dropped again. */
  private async openSceneFile(source: SceneFileSource): Promise<void> {
    const given = { file: await readSceneFile(source), source };
    const shown = this.viewer.source;
    const helped = shown.kind === 'built-in' ? undefined : gather(given, shown.files);
    this.openOrAsk(helped ?? given);
    if (!helped) return;
    const borrowed = missingMeshes(given).filter((name) => !missingMeshes(helped).includes(name));
    this.messages.showNotice(
      `${source.name} came without ${borrowed.join(' and ')}, so it uses the last scene's.`,
    );
  }

  private openOrAsk(gathering: Gathering): void {
    const missing = missingMeshes(gathering);
    this.waiting = undefined;
    if (missing.length === 0) {
      this.viewer.open(gathering.source);
      return;
    }
    const [them, label] = missing.length > 1 ? ['them', 'Choose the meshes…'] : ['it', 'Choose the mesh…'];
    const request = `${gathering.source.name} needs ${missing.join(' and ')}. Drop ${them} here, with any materials and pictures.`;
    this.waiting = { gathering, request };
    this.messages.showProblem(request, { label, run: () => element('missing-file').click() });
  }
}
