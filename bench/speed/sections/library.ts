import { type Cell, table } from '../../common/markdown.ts';
import type { Cost } from '../cases/library.ts';
import { measure } from '../processes.ts';
import { type Section, subjectOf } from './section.ts';

export const LIBRARY: Section = {
  name: 'library',
  async run({ quick }) {
    const [ground, agents, seconds] = quick ? ['arena-plaza', 1000, 2] : ['arena-plaza-10k', 10_000, 6];
    const results = await measure('libraryCosts', { ground, agents, seconds });
    const rows = [
      rowOf('`readPoses`', results.inBulk),
      rowOf('`position` and `orientation`, one by one', results.oneByOne),
      rowOf('A step of agents from `addAgent().wander()`', results.added),
    ];
    const headings = [subjectOf(ground, agents), 'ms', "Step of a scene's group, ms", 'Times that step'];
    return { checks: [], blocks: [table(headings, rows)], results };
  },
};

function rowOf(label: string, { ms, stepMs }: Cost): Cell[] {
  return [label, ms, stepMs, ms / stepMs];
}
