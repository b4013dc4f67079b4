import type { Handling } from '../simulation/options.ts';
import { refuse, requirePositive } from './arguments.ts';

/** How an agent changes its velocity, and whom it gives way to. */
export interface HandlingOptions {
  /** Units per second squared. Default: full speed in about half a second, and at once while driven. */
  acceleration?: number;
  /** Radians per second. Default: about one turn a second, more while driven and less if it is wide. */
  turnRate?: number;
  /** Of two in each other's way, the lower gives way. Default: 0. */
  priority?: number;
}

export const HANDLING_NAMES = ['acceleration', 'turnRate', 'priority'] as const;

/** @internal Checks the options, and gives them in metres, of which a unit has `scale`. */
export function handlingInMetres(given: HandlingOptions, scale: number, owner = ''): Handling {
  const { acceleration, turnRate, priority = 0 } = given;
  if (!Number.isFinite(priority)) refuse(`${owner}priority`, 'a finite number', priority);
  return {
    acceleration:
      acceleration === undefined ? 0 : scale * requirePositive(`${owner}acceleration`, acceleration),
    turnRate: turnRate === undefined ? 0 : requirePositive(`${owner}turnRate`, turnRate),
    priority,
  };
}

/** @internal Fills in what is not `given` from a handling in metres. */
export function handlingOf(usual: Handling, scale: number, given: HandlingOptions = {}): HandlingOptions {
  const {
    acceleration = usual.acceleration / scale || undefined,
    turnRate = usual.turnRate || undefined,
    priority = usual.priority,
  } = given;
  return { acceleration, turnRate, priority };
}
