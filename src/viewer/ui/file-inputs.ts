import { droppedFiles } from '../files/dropped-files.ts';
import { ACCEPTED_FILES } from '../files/scene-source.ts';
import { element } from './element.ts';

/** Hands over whatever is chosen in a file input, even the same file twice running. */
export function onFilesPicked(inputId: string, receive: (files: File[]) => void): void {
  const input = element<HTMLInputElement>(inputId);
  input.accept = ACCEPTED_FILES;
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (files.length > 0) receive(files);
  });
}

/** Makes the whole window take dropped files and folders. */
export function onFilesDropped(receive: (files: Promise<File[]>) => void): void {
  const hint = element('drop-hint');
  window.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hint.hidden = false;
  });
  window.addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) hint.hidden = true;
  });
  window.addEventListener('drop', (event) => {
    // Left to itself the browser would open what was dropped, and the run would be gone.
    event.preventDefault();
    hint.hidden = true;
    receive(droppedFiles(event.dataTransfer));
  });
}
