import type { Vector3 } from 'three';
import type { SurfaceCrowd } from '../../../library/surface-crowd.ts';
import { STEP_SECONDS } from '../../../simulation/options.ts';
import type { Simulation } from '../../../simulation/simulation.ts';
import type { Recorder, Write } from '../recorder.ts';
import { Animation } from './animation.ts';
import type { Assets } from './assets.ts';
import { writeGlb } from './container.ts';
import { Keys, type Spool } from './keys.ts';

/** What a GLB shows, apart from how it moves. */
export interface Staging {
  title: string;
  credit: string | undefined;
  /** See `originFor`. */
  origin: Vector3;
  assets: Assets;
  /** Indices of meshes among the assets. A scene may draw nothing. */
  scenery: number | undefined;
  /** By agent. */
  meshes: number[];
}

/** A node for each stay of an agent, named by its id in the trajectories, and one animation for them all. */
export function glbRecorder(
  crowd: SurfaceCrowd,
  staging: Staging,
  every: number,
  spool: Spool,
  write: Write,
): Recorder {
  const { assets } = staging;
  const { simulation } = crowd.live;
  const keys = new Keys(simulation, staging.origin, spool);
  return {
    record: () => keys.record(),
    finish(): void {
      const animation = new Animation(keys, every * STEP_SECONDS, assets);
      const binary = joined<ArrayBufferView>(assets.binary, animation.binary());
      writeGlb(describe(simulation, staging, keys, animation), binary, animation.byteLength, write);
    },
  };
}

function describe(
  { groups, agents }: Simulation,
  staging: Staging,
  keys: Keys,
  animation: Animation,
): object {
  const { title, credit, origin, assets, scenery, meshes } = staging;
  const { tracks } = animation;
  const members = groups.map((): number[] => []);
  for (const [node, { agent }] of tracks.entries()) members[agents.group[agents.slotOf[agent]]].push(node);
  const roots = [
    ...(scenery === undefined ? [] : [{ name: 'scenery', mesh: scenery }]),
    ...groups.flatMap(({ name }, group) =>
      members[group].length > 0 ? [{ name, children: members[group] }] : [],
    ),
  ];
  // A program that plays no animation shows the first frame.
  function* agentNodes(): Generator<object> {
    for (const { id, agent, firstFrame } of tracks) {
      yield {
        name: `agent ${id}`,
        mesh: meshes[agent],
        ...(firstFrame > 0 ? { scale: [0, 0, 0] } : keys.firstPose(agent)),
      };
    }
  }
  const lists = { samplers: () => animation.list('samplers'), channels: () => animation.list('channels') };
  return {
    asset: { version: '2.0', generator: 'surface-crowd', copyright: credit },
    scene: 0,
    scenes: [
      { name: title, nodes: roots.map((_, at) => tracks.length + at), extras: { origin: origin.toArray() } },
    ],
    nodes: () => joined(agentNodes(), roots),
    animations: tracks.length > 0 ? [{ name: 'crowd', ...lists }] : [],
    ...assets.lists,
    accessors: () => joined(assets.accessors, animation.list('accessors')),
    bufferViews: [...assets.bufferViews, ...animation.bufferViews],
    buffers: [{ byteLength: animation.byteLength }],
  };
}

function* joined<Item>(first: Iterable<Item>, second: Iterable<Item>): Generator<Item> {
  yield* first;
  yield* second;
}
