/** An agent's shape: a capsule that stands on the ground, is carried on legs, or flies. */
export interface Body {
  /** Metres. */
  radius: number;
  /** Metres from feet to crown; at least two radii. */
  height: number;
  /** Metres per second, averaged over the crowd. */
  speed: number;
  /** Metres from the ground to the capsule. Whoever is no taller can pass beneath. */
  underside: number;
  legs?: Legs;
}

/** Legs that smaller characters can walk between. Metres. */
export interface Legs {
  /** Walked in one cycle. */
  stride: number;
  radius: number;
  /** Where each stands at rest, from the body's axis, and its place in the cycle from 0 to 1. */
  feet: readonly { left: number; ahead: number; phase: number }[];
}

/** A surface is fitted to one of these, and every length in the algorithms derives from it. */
export const FITTED_BODY_NAMES = ['ant', 'person'] as const;
export type FittedBodyName = (typeof FITTED_BODY_NAMES)[number];
export const BODY_NAMES = [...FITTED_BODY_NAMES, 'giant', 'calf', 'antelope', 'bird'] as const;
export type BodyName = (typeof BODY_NAMES)[number];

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

export const BODIES: Readonly<Record<BodyName, Body>> = {
  ant: { radius: 0.25, height: 0.5, speed: 1.3, underside: 0 },
  person: { radius: 0.25, height: 1.8, speed: 1.3, underside: 0 },
  giant: { radius: 2.75, height: 7.5, speed: 1.4, underside: 2, legs: GIANT_LEGS },
  calf: { radius: 0.5, height: 1.6, speed: 1.6, underside: 0 },
  antelope: { radius: 0.3, height: 1, speed: 1.6, underside: 0 },
  bird: { radius: 0.3, height: 5.9, speed: 1.7, underside: 5.3 },
};

/** Metres. */
export const SIZE_LIMITS = { radius: [0.05, 5], height: [0.1, 40] } as const;

export function flies({ underside, legs }: Body): boolean {
  return underside > 0 && !legs;
}

/** With a radius alone a walker keeps its proportions, and a flier its height above the ground. */
export function resized(body: Body, radius = body.radius, given?: number): Body {
  const widening = radius / body.radius;
  const height = given ?? (flies(body) ? body.height : widening * body.height);
  const { legs } = body;
  // The capsule of a body that is off the ground stays a ball.
  const underside = body.underside > 0 ? Math.max(0, height - 2 * radius) : 0;
  if (radius === body.radius && height === body.height) return body;
  return { ...body, radius, height, underside, legs: legs && scaledLegs(legs, widening) };
}

function scaledLegs({ stride, radius, feet }: Legs, scale: number): Legs {
  return {
    stride: scale * stride,
    radius: scale * radius,
    feet: feet.map(({ left, ahead, phase }) => ({ left: scale * left, ahead: scale * ahead, phase })),
  };
}

export function bodyOf({ body, height }: { body: FittedBodyName; height?: number }): Body {
  return height === undefined ? BODIES[body] : { ...BODIES[body], height };
}
