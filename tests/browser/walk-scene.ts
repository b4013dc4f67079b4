import { loadScene } from '../../src/scene/index.ts';

/** For each second from the start, a digest of every bit of every position. It runs in a page and in Node. */
export async function walkScene(url: string, seconds: number) {
  const { crowd } = await loadScene(url);
  const digests: string[] = [];
  for (let second = 0; second <= seconds; second++) {
    while (crowd.time < second) crowd.step();
    const positions = new Float64Array(crowd.agents.flatMap(({ position }) => position.toArray()));
    const digest = await crypto.subtle.digest('SHA-256', positions);
    digests.push(new Uint32Array(digest).join());
  }
  return { agents: crowd.agents.length, arrivals: crowd.measures.arrivals, digests };
}
