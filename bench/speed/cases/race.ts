import type { Body } from '../../../src/common/body.ts';
import { STEPS_PER_SECOND } from '../../../src/simulation/options.ts';
import { type Stepper, stageMeansOf, startCrowd, type TimedCrowd } from '../../common/crowd.ts';
import { median } from '../../common/statistics.ts';
import { prepareDetour } from '../engines/detour.ts';
import type { Engine } from '../engines/engine.ts';
import { prepareNavcat } from '../engines/navcat.ts';
import { ourEngine, peopleOf } from '../engines/ours.ts';
import { peerEngine } from '../engines/peer.ts';
import { buildGround } from '../grounds.ts';
import { type Score, Scorer } from '../scorer.ts';
import { interleave } from '../timing.ts';

const WARM_UP = { agents: 200, seconds: 3 };

export interface Race {
  arena: string;
  agents: number;
  seconds: number;
  /** navcat runs for only the first of the seconds, or not at all. */
  navcatSeconds: number;
}

/** An engine's figures from the start up to some second. */
export interface Standing extends Score {
  engine: string;
  msPerStep: number;
  msBySecond: number[];
}

interface RaceResult {
  /** Ours and then Detour, over the whole race. */
  whole: Standing[];
  /** All three while navcat ran, or none. */
  opening: Standing[];
  /** Our mean step by stage. */
  stageMs: Record<string, number>;
}

interface Runner {
  name: string;
  step: Stepper;
  scorer: Scorer;
  msBySecond: number[];
}

export async function race({ arena, agents, seconds, navcatSeconds }: Race): Promise<RaceResult> {
  const ground = await buildGround(arena, agents);
  const { surface } = ground;
  const peers = new Map([['Detour', await prepareDetour(ground)]]);
  if (navcatSeconds > 0) peers.set('navcat', prepareNavcat(ground));
  const lineUp = (ours: TimedCrowd): Runner[] => [
    runnerOf('surface-crowd', ourEngine(ours), surface.body),
    ...[...peers].map(([name, emptyCrowd]) =>
      runnerOf(
        name,
        peerEngine(emptyCrowd(ours.population.size), surface.body, peopleOf(ours.crowd)),
        surface.body,
      ),
    ),
  ];

  run(lineUp(startCrowd(surface, WARM_UP.agents)), WARM_UP.seconds);
  const ours = startCrowd(surface, agents);
  const runners = lineUp(ours);
  const opening = navcatSeconds > 0 ? run(runners, navcatSeconds) : [];
  const whole = run(runners.slice(0, 2), seconds - navcatSeconds);
  return { whole, opening, stageMs: stageMeansOf(ours.crowd) };
}

function runnerOf(name: string, engine: Engine, body: Body): Runner {
  const scorer = new Scorer(engine.walkers, body, STEPS_PER_SECOND);
  let arrived: number[] = [];
  const step = (): number => {
    const ms = engine.step(arrived);
    engine.read();
    arrived = scorer.record();
    return ms;
  };
  return { name, step, scorer, msBySecond: [] };
}

/** Runs on for more seconds. */
function run(runners: Runner[], seconds: number): Standing[] {
  const means = interleave(
    runners.map(({ step }) => step),
    seconds,
  );
  return runners.map(({ name, scorer, msBySecond }, index) => {
    msBySecond.push(...means[index]);
    return { engine: name, msPerStep: median(msBySecond), ...scorer.score(), msBySecond: [...msBySecond] };
  });
}
