import { SUITE } from '../../../meshes/generate/suite/suite.ts';
import { formatNumber, table } from '../../common/markdown.ts';
import { measure } from '../processes.ts';
import { bunnyOf, inTurn, type Section, subjectOf } from './section.ts';

const AGENTS = 1000;
const FIRST_ROUTES_MS = 500;
const QUICK_SURFACES = 2;

export const BUNNY: Section = {
  name: 'bunny',
  usesBunny: true,
  async run(settings) {
    const bunny = bunnyOf(settings);
    const results = await measure('stepCosts', {
      grounds: [bunny.ground, 'torus-3000'],
      agents: AGENTS,
      seconds: settings.quick ? 2 : 30,
    });
    const check = {
      subject: subjectOf(bunny.label, AGENTS),
      measure: 'step, times that on the torus',
      value: results[0].msPerStep / results[1].msPerStep,
      target: { atMost: 2 },
    };
    const labels = [bunny.label, 'torus'];
    const rows = results.map(({ triangles, area, msPerStep }, at) => [
      labels[at],
      triangles,
      area,
      msPerStep,
    ]);
    return { checks: [check], blocks: [table(['Surface', 'Triangles', 'm²', 'ms/step'], rows)], results };
  },
};

export const ROUTES: Section = {
  name: 'routes',
  usesBunny: true,
  async run(settings) {
    const names = SUITE.map(({ name }) => name).slice(0, settings.quick ? QUICK_SURFACES : undefined);
    const grounds = [bunnyOf(settings), ...names.map((name) => ({ label: name, ground: name }))];
    const results = await inTurn(grounds, async ({ label, ground }) => ({
      label,
      ...(await measure('firstRoutes', { ground, agents: AGENTS })),
    }));
    const [bunny, ...suite] = results;
    const missed = suite.filter(({ firstPlanMs }) => firstPlanMs > FIRST_ROUTES_MS);
    const common = { measure: 'first routes, ms', target: { atMost: FIRST_ROUTES_MS } };
    const checks = [
      { ...common, subject: subjectOf(bunny.label, AGENTS), value: bunny.firstPlanMs },
      {
        ...common,
        subject: subjectOf(`worst of ${suite.length} surfaces`, AGENTS),
        value: Math.max(...suite.map(({ firstPlanMs }) => firstPlanMs)),
        note: missed.map(({ label, firstPlanMs }) => `${label} ${formatNumber(firstPlanMs)}`).join(', '),
      },
    ];
    const rows = results.map(({ label, firstPlanMs, tablesMs }) => [label, firstPlanMs, tablesMs]);
    return {
      checks,
      blocks: [table(['Surface', 'First routes, ms', 'Search tables, ms'], rows)],
      results,
    };
  },
};
