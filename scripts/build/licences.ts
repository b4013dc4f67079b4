import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const bundledFolders = new Set<string>();

/** Vite's own list of licences sees the page's bundle alone, and not the workers'. */
export function notePackages(): Plugin {
  return {
    name: 'note-packages',
    renderChunk(_, { moduleIds }): void {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) bundledFolders.add(folder);
      }
    },
  };
}

export function writeLicences(): Plugin {
  return {
    name: 'write-licences',
    generateBundle(): void {
      const notices = [...bundledFolders].sort().map(noticeOf);
      const source = `# Third-party licences\n\nThe viewer bundles these packages.\n\n${notices.join('\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'third-party-licences.md', source });
    },
  };
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author, main } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(read);
  const heading = `## ${name} ${version} (${license})`;
  if (texts.length > 0) return [heading, ...texts].join('\n\n');
  // Draco and Tweakpane come with no text. Other packages' notices give the terms of their licences in full.
  if (!['Apache-2.0', 'MIT'].includes(license)) throw new Error(`${name} has no licence text to bundle`);
  const credit = /^\/\*!(.*?)\*\//.exec(read(main))?.[1].trim() ?? `By ${author}.`;
  return `${heading}\n\n${credit} The terms of the ${license} licence are given in full elsewhere in this file.`;
}
