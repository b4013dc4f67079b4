import { DEFAULT_CROWD_OPTIONS } from '../simulation/options.ts';
import type { FieldOptions } from '../steering/fields/options.ts';
import type { SceneFile } from './format/scene.ts';

/** The text of a scene file. It leaves out what is empty, and the rarer options that have their defaults. */
export function writeSceneFile(file: SceneFile): string {
  const { $schema, version, title, credit, seed, surface, render, places, groups, planners, ...rest } = file;
  const fields = Object.entries(planners.fields).filter(
    ([name, value]) => value !== DEFAULT_CROWD_OPTIONS.fields[name as keyof FieldOptions],
  );
  return formatJson({
    ...{ $schema, version, title, credit, seed },
    surface: {
      ...surface,
      fit: surface.fit === 'auto' ? undefined : surface.fit,
      leaveOut: surface.leaveOut ? undefined : false,
    },
    render: unlessEmpty(render),
    places: unlessEmpty(places),
    groups,
    planners: { ...planners, fields: unlessEmpty(Object.fromEntries(fields)) },
    ...rest,
  });
}

/** Indented, but with a list of plain values on one line, where it reads best. */
export function formatJson(value: object, replacer?: (key: string, value: unknown) => unknown): string {
  const text = JSON.stringify(value, replacer, 2);
  const plainList = /\[(?:[^{}:[\]]*|\s*\[[^[\]]*\]\s*)\]/g;
  return `${text.replace(plainList, (list) => list.replace(/,\n */g, ', ').replace(/\n */g, ''))}\n`;
}

function unlessEmpty(value: object): object | undefined {
  return Object.values(value).some((entry) => entry !== undefined) ? value : undefined;
}
