// Each rule of `flowing` has a check here, which must pass with the rule and fail with it switched off.
import { describe, expect, test } from 'vitest';
import { ABLATIONS } from '../../bench/rules/ablations.ts';
import { SITUATIONS } from '../../bench/rules/situations.ts';
import { runTrial, withRules } from '../../bench/rules/trial.ts';
import { TARGET } from '../../src/route/follow/routes.ts';
import { applySocialRules } from '../../src/steering/social-rules.ts';
import { at, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from '../library/setting.ts';
import { floor } from '../shapes.ts';
import { choose } from '../steering/models/plane.ts';

function sent(surface, from, to) {
  const { crowd } = crowdOn(surface);
  const agent = crowd.addAgent({ position: from });
  agent.setGoal(to);
  return { crowd, agent, simulation: crowd.live.simulation };
}

function expectToArrive({ crowd, agent }, seconds) {
  runUntilIdle(crowd, seconds);
  expect(agent.state).toBe('idle');
}

function standPlayers({ crowd }, ...positions) {
  for (const position of positions) crowd.addAgent({ position }).setVelocity(at(0, 0, 0));
}

/** Rooms on each side of x = 0, with doors between these pairs of z. */
const rooms = (...doors) =>
  navSurfaceOf(
    floor([[-8, -3, -0.5, 12], ...doors.map(([from, to]) => [-0.5, from, 0.5, to]), [0.5, -3, 8, 12]]),
  );
const across = (surface) => sent(surface, at(-4, 0, 0), at(4, 0, 0));

/** What the social rules make of a wish to walk along x at 1 m/s. A positive y is to the left. */
const wish = (situation, longerHeld = 0) =>
  choose(
    (self, _, result) => {
      self.longerHeld.fill(longerHeld);
      applySocialRules(self);
      Object.assign(result, { x: self.preferredX, y: self.preferredY });
    },
    0,
    { preferred: [1, 0], ...situation },
  );

const mean = (situation, measure, seeds = [1]) =>
  seeds.reduce((sum, seed) => sum + runTrial(SITUATIONS[situation], { seed })[measure], 0) / seeds.length;

function addDelay({ agents, stages }, agent, seconds) {
  const { traffic } = stages.routing.searches;
  traffic.addDelay(agents.face[agent.slot], seconds);
  traffic.fade(0, 0, 1);
  return traffic.costAt(agents.face[agent.slot]);
}

const CHECKS = {
  Inertia() {
    const { crowd, agent } = sent(plaza, at(0, 0, 0), at(0, 0, 10));
    run(crowd, 0.4);
    expect(agent.velocity.length()).toBeLessThan(0.9 * 1.3);
  },
  'Walking forwards'() {
    const { crowd } = crowdOn(plaza);
    const walker = crowd.addAgent({ position: at(0, 0, 0), turnRate: 1 });
    const facing = () => at(0, 0, 1).applyQuaternion(walker.orientation);
    walker.setGoal(facing().multiplyScalar(-8));
    run(crowd, 3, () => void expect(walker.velocity.dot(facing())).toBeGreaterThan(-0.2));
  },
  'Shorter horizon in a crush'() {
    const sidestep = (blockage) => {
      const { crowd, agent, simulation } = sent(plaza, at(0, 0, 0), at(0, 0, 10));
      run(crowd, 2);
      // The social rules leave a player's velocity alone, so only RVO acts.
      agent.setVelocity(at(0, 0, 1.3));
      standPlayers({ crowd }, agent.position.clone().add(at(0.1, 0, 0.95)));
      simulation.agents.blockage[agent.slot] = blockage;
      crowd.step();
      return agent.velocity.distanceTo(at(0, 0, 1.3));
    };
    expect(sidestep(1)).toBeLessThan(sidestep(0) / 2);
  },
  Headway: () => expect(mean('queue', 'stalledPercent')).toBeLessThan(15),
  'Pressing on'() {
    const leader = { at: [0.7, 0], moves: [1e-9, 0] };
    const passedAlready = { at: [-1, 1], moves: [-1, 0] };
    const [inQueue, inTraffic] = [[leader], [leader, passedAlready]].map(
      (neighbours) => wish({ neighbours })[0],
    );
    expect(inQueue).toBeCloseTo(0.2 / 0.3, 1);
    expect(inTraffic).toBeGreaterThan(inQueue + 0.2);
  },
  'Taking turns'() {
    // It comes in from the right, and is a little further from where the two ways meet.
    const neighbours = [{ at: [0.4, -0.48], moves: [0, 1e-9] }];
    expect(wish({ neighbours }, 10)[0]).toBeLessThan(0.9 * wish({ neighbours }, 0)[0]);
  },
  'Elbow room': () => expect(mean('queue', 'arrivals')).toBeGreaterThan(50),
  Deference() {
    const pushFrom = (x) => wish({ neighbours: [{ at: [x, 0.51], moves: [1, 0] }] })[1];
    expect(pushFrom(0.1)).toBeLessThan(2 * pushFrom(-0.1));
  },
  Calm: () => expect(mean('queue', 'reversalsPerMinute', [1, 2])).toBeLessThan(1),
  'Keeping off walls': () => expect(wish({ walls: [[0, 0.3]] })[1]).toBeLessThan(-0.2),
  Swerving: () => expect(mean('two-way door', 'stalledPercent')).toBeLessThan(5),
  'Own side'() {
    const swerveFrom = (y) => wish({ neighbours: [{ at: [1.2, y], moves: [-1, 0] }] })[1];
    expect([0.4, 0, -0.4].map(swerveFrom).map(Math.sign)).toEqual([-1, -1, 1]);
  },
  'Keeping right at gates': () => expect(mean('hairpin', 'stalledPercent')).toBeLessThan(5),
  'Going round idlers'() {
    const trip = sent(plaza, at(-5, 0, 0.1), at(5, 0, 0.1));
    standPlayers(trip, ...[-0.9, -0.3, 0.3, 0.9].map((z) => at(0, 0, z)));
    expectToArrive(trip, 10.5);
  },
  'Rounding posts'() {
    const { agent, simulation } = sent(plaza, at(14.7, 0, -5), at(14.7, 0, 5));
    simulation.step();
    const { agents, stages } = simulation;
    // Its target is put beyond the wall, as it is for one beside a door.
    agents.target[TARGET.stride * agent.slot + TARGET.point] = 40;
    agents.blockage[agent.slot] = 0.5;
    stages.aim(agent.slot);
    expect(agents.preferredVelocity[3 * agent.slot]).toBeLessThan(0.6 * 1.3);
  },
  Give: () => withRules({ stuckAfter: 1e9 }, () => expectToArrive(across(rooms([-0.25, 0.25])), 20)),
  'Right of way': () => expect(mean('single file', 'arrivals')).toBeGreaterThan(25),
  Recovery: () => withRules({ give: 0 }, () => expectToArrive(across(rooms([-0.25, 0.25])), 20)),
  Detours() {
    const trip = across(rooms([-0.4, 0.4], [3, 4]));
    standPlayers(trip, at(0, 0, 0));
    run(trip.crowd, 30);
    expect(trip.agent.state).toBe('idle');
  },
  Doubt() {
    const trip = across(rooms([-0.4, 0.4], [10, 11]));
    standPlayers(trip, at(0, 0, 0));
    run(trip.crowd, 70);
    expect(trip.agent.state).toBe('idle');
  },
  'Flow cost'() {
    const { crowd } = crowdOn(rooms([-0.5, 0.5], [3, 4]));
    const walkers = Array.from({ length: 30 }, (_, index) =>
      crowd.addAgent({ position: at(-7 + (index % 5), 0, -2.5 + 0.6 * Math.floor(index / 5)) }),
    );
    let bySecondDoor = 0;
    withRules({ patience: 1e9 }, () => {
      for (const walker of walkers) walker.setGoal(walker.position.clone().setX(walker.position.x + 10));
      run(crowd, 12, () => {
        bySecondDoor += walkers.filter(({ position }) => Math.abs(position.x) < 0.5 && position.z > 2).length;
      });
    });
    expect(bySecondDoor).toBeGreaterThan(0);
  },
  'Jam cost'() {
    const { agent, simulation } = sent(plaza, at(0, 0, 0), at(10, 0, 0));
    expect(addDelay(simulation, agent, 60)).toBeGreaterThan(1);
  },
  'Short sight in crowds'() {
    const { agent, simulation } = sent(plaza, at(-12, 0, 0), at(12, 0, 0));
    const { follower } = simulation.stages;
    addDelay(simulation, agent, 600);
    simulation.agents.blockage[agent.slot] = 0.5;
    simulation.step();
    // In the open a route has a waypoint every 10 m, and sight reaches 20 m.
    expect(follower.distanceToTarget(agent.slot)).toBeLessThan(11);
  },
};

describe.each(ABLATIONS)('$rule', ({ rule, without }) => {
  test('does its job', () => CHECKS[rule]());
  test('is missed when it is switched off', () => {
    expect(() => withRules(without, CHECKS[rule])).toThrow(
      expect.objectContaining({ name: 'AssertionError' }),
    );
  });
});

test('a one-way crowd uses both halves of a door alike', () => {
  let [left, all] = [0, 0];
  runTrial(SITUATIONS.door, { seed: 1 }, (crowd) => {
    const { position, count } = crowd.live.simulation.agents;
    for (let agent = 0; agent < count; agent++) {
      if (Math.abs(position[3 * agent]) > 0.3 || Math.abs(position[3 * agent + 2]) > 1.1) continue;
      all++;
      if (position[3 * agent + 2] < 0) left++;
    }
  });
  expect(Math.abs(left / all - 0.5)).toBeLessThan(0.15);
});
