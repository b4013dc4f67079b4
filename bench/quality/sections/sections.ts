import type { Section } from '../section.ts';
import { ARENA_TARGETS } from './arenas.ts';
import { DENSE } from './dense.ts';
import { ENDURANCE } from './endurance.ts';
import { SPEED, STALLING } from './improvements.ts';
import { MODELS } from './models.ts';
import { SEARCH } from './search.ts';
import { SUITE_TABLE } from './suite-table.ts';
import { SUITE_TARGETS } from './suite-targets.ts';
import { VISION } from './vision.ts';

export const SECTIONS: readonly Section[] = [
  SUITE_TARGETS,
  ARENA_TARGETS,
  DENSE,
  ENDURANCE,
  SUITE_TABLE,
  STALLING,
  SEARCH,
  SPEED,
  MODELS,
  VISION,
];
