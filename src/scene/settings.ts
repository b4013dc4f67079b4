import { requireWhole, withDefaults } from '../common/checks.ts';
import { type CrowdOptions, MAXIMUM_AGENTS } from '../simulation/options.ts';
import type { FieldOptions } from '../steering/fields/options.ts';
import { type CrowdSize, MOST_AUTOMATIC_AGENTS } from './crowd-size.ts';
import { agentCountOf } from './format/groups.ts';
import type { SceneFile } from './format/scene.ts';

/** What a flag or the viewer's panel can change about a scene once its objects have been picked. */
export interface Settings extends CrowdOptions, Omit<SceneFile['surface'], 'file' | 'objects' | 'exclude'> {
  agents: number;
}

export type Overrides = Partial<
  Omit<Settings, 'agents' | 'fields'> & { agents: CrowdSize; fields: Partial<FieldOptions> }
>;

/**
 * The settings that a scene runs with. Overrides win over the file, unless they are undefined. An automatic
 * crowd is known only once there is a surface, and counts here as the largest that it can be.
 */
export function settingsOf(file: SceneFile, overrides: Overrides = {}): Settings {
  const { file: _name, objects: _objects, exclude: _exclude, ...surface } = file.surface;
  const stated = { ...file.planners, ...surface, agents: agentCountOf(file), seed: file.seed };
  const agents = overrides.agents === 'auto' ? MOST_AUTOMATIC_AGENTS : overrides.agents;
  const settings = withDefaults(stated, {
    ...overrides,
    agents,
    fields: withDefaults(file.planners.fields, overrides.fields ?? {}),
  });
  requireWhole('agents', settings.agents, 1, MAXIMUM_AGENTS);
  return settings;
}

/** The scene that runs as `file` does with these settings. */
export function withSettings(file: SceneFile, settings: Settings): SceneFile {
  const counts = shareOut(settings.agents, file);
  return {
    ...file,
    seed: settings.seed,
    surface: withDefaults(file.surface, settings),
    planners: withDefaults(file.planners, settings),
    groups: file.groups.map((group, index) => ({
      ...group,
      body: group.body === file.surface.body ? settings.body : group.body,
      count: counts[index],
    })),
  };
}

/** A count for each group, in the file's proportions. */
function shareOut(agents: number, file: SceneFile): number[] {
  const stated = agentCountOf(file);
  let before = 0;
  return file.groups.map(({ count }) => {
    // Rounding the running total, not each share, keeps the sum exact.
    const first = Math.round((before * agents) / stated);
    before += count;
    return Math.round((before * agents) / stated) - first;
  });
}
