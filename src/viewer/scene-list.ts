import type { SceneSource } from './files/scene-source.ts';

const FIRST_SCENE = 'tree';
/** Starts the keys of a user's own scenes. No folder's name can. */
const OWN = '/';

/** The scenes that the panel offers: the built-in ones, and those that the user has opened. */
export class SceneList {
  private readonly sources: Map<string, SceneSource>;
  private readonly served: SceneSource | undefined;

  /** `served` is the scene that the command line was asked to view. */
  constructor(builtInNames: readonly string[], served?: SceneSource) {
    this.sources = new Map(builtInNames.map((name) => [name, { kind: 'built-in', name }]));
    this.served = served;
  }

  get choices(): { text: string; value: string }[] {
    return [...this.sources].map(([value, { name }]) => ({ text: name, value }));
  }

  first(name: string | undefined): SceneSource {
    return name ? this.get(name) : (this.served ?? this.get(FIRST_SCENE));
  }

  get(key: string): SceneSource {
    return this.sources.get(key) as SceneSource;
  }

  /** Lists the source if it is new, in the place of any of the same name. */
  keyOf(source: SceneSource): string {
    const key = source.kind === 'built-in' ? source.name : OWN + source.name;
    this.sources.set(key, source);
    return key;
  }

  /** Whether loading the page's address again would open this source. */
  isLinkable(source: SceneSource): boolean {
    return source.kind === 'built-in' || source === this.served;
  }
}
