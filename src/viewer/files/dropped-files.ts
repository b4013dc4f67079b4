import { InputError } from '../../common/input-error.ts';

const MOST_FILES = 5000;

/**
 * The files of a drop, with those in folders named by their paths, such as "truck/textures/door.png".
 * Call it within the event's handler: the browser empties `transfer` afterwards.
 */
export async function droppedFiles(transfer: DataTransfer | null): Promise<File[]> {
  const files: File[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of transfer?.items ?? []) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) folders.push(entry);
    else if (file) files.push(file);
  }
  for (const folder of folders) {
    await collect(folder, files).catch((error) => {
      throw error instanceof InputError ? error : new InputError(`${folder.name}: the folder cannot be read`);
    });
  }
  if (folders.length > 0 && files.length === 0)
    throw new InputError(`${folders[0].name}: the folder is empty`);
  return files;
}

async function collect(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (entry.isFile) {
    if (files.length >= MOST_FILES) throw new InputError(`Drop a folder of at most ${MOST_FILES} files.`);
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    files.push(new File([file], entry.fullPath.slice(1)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    // Hidden files include the "._model.obj" that macOS leaves beside each real one.
    for (const child of batch) if (!child.name.startsWith('.')) await collect(child, files);
  }
}
