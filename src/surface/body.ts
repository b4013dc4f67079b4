/** A walker, as a capsule standing on the surface. Every length in the algorithms derives from it. */
export interface Body {
  /** Metres. */
  radius: number;
  /** Metres from feet to crown; at least two radii. */
  height: number;
  /** Metres per second, averaged over the crowd. */
  speed: number;
}

export const BODY_NAMES = ['ant', 'person'] as const;
export type BodyName = (typeof BODY_NAMES)[number];

export const BODIES: Readonly<Record<BodyName, Body>> = {
  ant: { radius: 0.25, height: 0.5, speed: 1.3 },
  person: { radius: 0.25, height: 1.8, speed: 1.3 },
};

export function bodyOf({ body, height }: { body: BodyName; height?: number }): Body {
  return height === undefined ? BODIES[body] : { ...BODIES[body], height };
}
