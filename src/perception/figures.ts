import { BODIES, BODY_NAMES, type Body } from '../surface/body.ts';
import type { Legs } from './gait.ts';

/** A character's real shape: a capsule that stands on the ground, is carried on legs, or flies. */
export interface Figure extends Body {
  /** Metres from the ground to the capsule. Whoever is no taller can pass beneath. */
  underside: number;
  legs?: Legs;
}

export const FIGURE_NAMES = [...BODY_NAMES, 'giant', 'calf', 'antelope', 'bird'] as const;
export type FigureName = (typeof FIGURE_NAMES)[number];

/** An amble: each hind foot lands a quarter of a cycle before the forefoot on its side. */
export const GIANT_LEGS: Legs = {
  stride: 3.4,
  radius: 0.38,
  feet: [
    { left: 1.2, ahead: 1.3, phase: 0 },
    { left: -1.2, ahead: 1.3, phase: 0.5 },
    { left: 1.2, ahead: -1.4, phase: 0.25 },
    { left: -1.2, ahead: -1.4, phase: 0.75 },
  ],
};

export const FIGURES: Readonly<Record<FigureName, Figure>> = {
  ant: { ...BODIES.ant, underside: 0 },
  person: { ...BODIES.person, underside: 0 },
  giant: { radius: 2.75, height: 7.5, speed: 1.4, underside: 2, legs: GIANT_LEGS },
  calf: { radius: 0.5, height: 1.6, speed: 1.6, underside: 0 },
  antelope: { radius: 0.3, height: 1, speed: 1.6, underside: 0 },
  bird: { radius: 0.3, height: 5.9, speed: 1.7, underside: 5.3 },
};

/** Metres. */
export const SIZE_LIMITS = { radius: [0.05, 5], height: [0.1, 40] } as const;

export function flies({ underside, legs }: Figure): boolean {
  return underside > 0 && !legs;
}

/** With a radius alone a walker keeps its proportions, and a flier its height above the ground. */
export function resized(figure: Figure, radius = figure.radius, given?: number): Figure {
  const widening = radius / figure.radius;
  const height = given ?? (flies(figure) ? figure.height : widening * figure.height);
  const { legs } = figure;
  // The capsule of a body that is off the ground stays a ball.
  const underside = figure.underside > 0 ? Math.max(0, height - 2 * radius) : 0;
  if (radius === figure.radius && height === figure.height) return figure;
  return { ...figure, radius, height, underside, legs: legs && scaledLegs(legs, widening) };
}

function scaledLegs({ stride, radius, feet }: Legs, scale: number): Legs {
  return {
    stride: scale * stride,
    radius: scale * radius,
    feet: feet.map(({ left, ahead, phase }) => ({ left: scale * left, ahead: scale * ahead, phase })),
  };
}
