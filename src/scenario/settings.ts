import { withDefaults } from '../common/checks.ts';
import { type CrowdOptions, completeOptions } from '../crowd/options.ts';
import { agentCountOf } from './format/groups.ts';
import type { SceneFile } from './scene-file.ts';

/** What a flag or the viewer's panel can change about a scene. */
export interface Settings extends CrowdOptions, Omit<SceneFile['surface'], 'file' | 'objects'> {
  /** The names of the objects to walk on, or none for the whole file. */
  objects: readonly string[];
}

/** The settings that a scene runs with. Overrides win over the file, unless they are undefined. */
export function settingsOf(file: SceneFile, overrides: Partial<Settings> = {}): Settings {
  const { file: _, objects = [], ...surface } = file.surface;
  const stated = { ...file.planners, ...surface, objects, agents: agentCountOf(file), seed: file.seed };
  const settings = withDefaults(stated, overrides);
  return { ...settings, ...completeOptions(settings) };
}

/** The scene that runs as `file` does with these settings. */
export function withSettings(file: SceneFile, settings: Settings): SceneFile {
  const objects = settings.objects.length > 0 ? [...settings.objects] : undefined;
  const counts = shareOut(settings.agents, file);
  return {
    ...file,
    seed: settings.seed,
    surface: { ...withDefaults(file.surface, settings), objects },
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
