// The one gait: where a foot is, given how far its body has walked. Drawing samples these same
// functions, so the legs that others avoid are the legs that are seen.

import type { Legs } from '../common/body.ts';
import { cos, sin } from '../common/exact-math.ts';

/** Metres from the body's axis. */
export interface Footing {
  left: number;
  ahead: number;
}

/** `landing`: still in the air, but its spot is already taken. */
export type LegState = 'planted' | 'lifted' | 'landing';

/** Spreads agents evenly over the cycle. */
const GOLDEN_RATIO = 0.618034;
/** Metres per second from which an agent takes full steps. */
const FULL_STEP_SPEED = 0.4;
/** Steps smaller than this share of a full one are a shuffle, in which no foot leaves the ground. */
const SHUFFLE = 0.25;
/** The phases at which a foot lifts, and from which it claims the spot where it will land. */
const LIFT_PHASE = 0.5;
const CLAIM_PHASE = 0.6;

/** An agent's place in its cycle, from 0 up to 1. */
export function gaitCycle(walked: number, stride: number, id: number): number {
  return (walked / stride + GOLDEN_RATIO * id) % 1;
}

/** The size of its steps, from 0 to 1. */
export function gaitEffort(speed: number): number {
  return Math.min(1, speed / FULL_STEP_SPEED);
}

/** In quarter strides. A planted foot goes back as fast as the body goes on, and then it swings forward. */
export function footAhead(phase: number): number {
  return phase < LIFT_PHASE ? 1 - 4 * phase : cos(2 * Math.PI * phase);
}

/** From 0, on the ground, to 1. */
export function footLift(phase: number): number {
  return Math.max(0, -sin(2 * Math.PI * phase));
}

/** Writes where a foot stands or, if it is in the air, where it will land. */
export function placeFoot(legs: Legs, leg: number, cycle: number, effort: number, result: Footing): LegState {
  const { left, ahead, phase: lead } = legs.feet[leg];
  const phase = (cycle + lead) % 1;
  const swing = (effort * legs.stride) / 4;
  result.left = left;
  if (phase < LIFT_PHASE || effort < SHUFFLE) {
    result.ahead = ahead + swing * footAhead(phase);
    return 'planted';
  }
  result.ahead = ahead + swing + (1 - phase) * legs.stride;
  return phase < CLAIM_PHASE ? 'lifted' : 'landing';
}
