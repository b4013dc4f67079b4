/** Long enough for a browser to have started reading the file. */
const LIFETIME_MS = 60_000;

export function download(contents: Blob, fileName: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LIFETIME_MS);
}
