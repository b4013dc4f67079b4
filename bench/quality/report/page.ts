import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/common/input-error.ts';
import { requireSection, writeSection } from '../../common/pages.ts';
import type { Report } from '../section.ts';

const FILE_NAME = 'results.md';

/** results.md and its figures. */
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
    for (const name of sectionNames) requireSection(this.path, name);
  }

  write(name: string, { blocks, figures = [] }: Report, provenance: string): void {
    for (const figure of figures) writeFileSync(join(this.figureFolder, `${figure.name}.svg`), figure.svg);
    const pictures = figures.map((figure) => `![${figure.title}](figures/${figure.name}.svg)`);
    writeSection(this.path, name, [provenance, ...pictures, ...blocks]);
  }
}
