import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/common/input-error.ts';
import type { Report } from '../section.ts';

const FILE_NAME = 'results.md';

/** results.md and its figures. Only what lies between a section's markers is ever rewritten. */
export class ResultsPage {
  readonly path: string;
  private readonly figureFolder: string;

  /** A folder without the page starts from the one in `templateFolder`. Faults show now, before any run. */
  constructor(folder: string, templateFolder: string, sectionNames: string[]) {
    this.path = join(folder, FILE_NAME);
    this.figureFolder = join(folder, 'figures');
    try {
      mkdirSync(this.figureFolder, { recursive: true });
      if (!existsSync(this.path)) {
        // Emptied, or another run's tables would stand beside this one's.
        const template = readFileSync(join(templateFolder, FILE_NAME), 'utf8');
        writeFileSync(this.path, template.replace(/(<!-- begin (\S+) -->).*?(<!-- end \2 -->)/gs, '$1\n$3'));
      }
    } catch (error) {
      throw new InputError(`cannot start the report: ${(error as Error).message}`);
    }
    for (const name of sectionNames) textAround(this.path, name);
  }

  write(name: string, { blocks, figures = [] }: Report, provenance: string): void {
    for (const figure of figures) writeFileSync(join(this.figureFolder, `${figure.name}.svg`), figure.svg);
    const pictures = figures.map((figure) => `![${figure.title}](figures/${figure.name}.svg)`);
    const [before, after] = textAround(this.path, name);
    writeFileSync(this.path, [before, provenance, ...pictures, ...blocks, after].join('\n\n'));
  }
}

/** A page up to and from a section's markers. It is read afresh, since the prose may be edited while runs are under way. */
export function textAround(path: string, name: string): [string, string] {
  const text = readFileSync(path, 'utf8');
  const [opening, closing] = [`<!-- begin ${name} -->`, `<!-- end ${name} -->`];
  const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
  if (start < 0 || end < start) throw new InputError(`${path} needs ${opening} and then ${closing}`);
  return [text.slice(0, start + opening.length), text.slice(end)];
}
