// The behaviours that keep an agent off others, off walls and out of crowded cells.
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { type Boid, headAlong } from './boid.ts';
import { NO_OWNER, OBJECT } from './layers.ts';

/** The push at contact. It falls with the square of the share of the wanted space that is lacking. */
const CONTACT_PUSH = 1.5;
/** An overlap pushes harder still, up to the push of this much lack. */
const GREATEST_LACK = 1.5;
/** The share of its push that a neighbour straight behind lacks, so that crowds do not press forward. */
const BEHIND_DISCOUNT = 0.5;
/** An agent means to miss by this share of the space that it likes, or of the other's radius if that is less. */
const CLEARANCE = 0.5;
/** Share of the contact distance by which it misjudges a pass, so that two who meet both go right. */
const KEEP_RIGHT = 0.3;
/** It never plans a swerve over less than this many seconds. */
const QUICKEST_SWERVE = 0.4;
/** Round scenery, and bodies this many times as wide, the route has this share in the velocity that it foresees. */
const LARGE = 2;
const WISH = 0.5;
/** How far ahead it foresees a wall, in its response times. */
const WALL_FORESIGHT = 2;
/** Metres between the samples that give the direction from a wall. */
const PROBE = 0.01;

/**
 * Away from neighbours, by the gap between bounding circles and weighted by layer (section 2.5). Each
 * pushes by how near it is, and by how near it is about to pass, as in Reynolds's unaligned avoidance.
 */
export function separation(boid: Boid, force: Vector2D): void {
  const { kind, heading } = boid;
  const { objects, found } = boid.cells;
  for (let index = 0; index < boid.neighbourCount; index++) {
    const at = found[index];
    const weight = weightOf(boid, at);
    const x = objects[at + OBJECT.x] - boid.x;
    const y = objects[at + OBJECT.y] - boid.y;
    const distance = magnitude(x, y);
    if (weight === 0 || distance === 0) continue;
    const contact = kind.body.radius + objects[at + OBJECT.radius];
    const space = objects[at + OBJECT.species] === kind.species ? kind.space : kind.strangerSpace;
    const lack = Math.min(GREATEST_LACK, 1 - (distance - contact) / space);
    if (lack > 0) {
      const behind = (1 - (x * heading.x + y * heading.y) / distance) / 2;
      const push = (weight * CONTACT_PUSH * lack * lack * (1 - BEHIND_DISCOUNT * behind)) / distance;
      force.x -= push * x;
      force.y -= push * y;
    }
    swerve(boid, at, contact + CLEARANCE * Math.min(space, objects[at + OBJECT.radius]), weight, force);
  }
}

/** `affectsBelow` speaks only to those who fit beneath, so a bird at head height still parts round a giant. */
function weightOf({ cells: { objects }, kind, parent }: Boid, at: number): number {
  if (objects[at + OBJECT.isLeg] === 1) return kind.layerWeight;
  if (objects[at + OBJECT.layer] === kind.layer) return 1;
  if (kind.body.height > objects[at + OBJECT.underside]) return kind.layerWeight;
  return at === parent ? 0 : kind.layerWeight * objects[at + OBJECT.affectsBelow];
}

/** Adds the sideways speed that would make the two pass `clearance` apart, the more so the sooner they meet. */
function swerve(boid: Boid, at: number, clearance: number, weight: number, force: Vector2D): void {
  const { objects } = boid.cells;
  const x = objects[at + OBJECT.x] - boid.x;
  const y = objects[at + OBJECT.y] - boid.y;
  // Something large can bring it to a halt, so there it goes by where it wants to go.
  const isLarge =
    objects[at + OBJECT.radius] > LARGE * boid.kind.body.radius || objects[at + OBJECT.owner] === NO_OWNER;
  const wish = isLarge && (boid.preferredX !== 0 || boid.preferredY !== 0) ? WISH : 0;
  const closingX = (1 - wish) * boid.velocityX + wish * boid.preferredX - objects[at + OBJECT.velocityX];
  const closingY = (1 - wish) * boid.velocityY + wish * boid.preferredY - objects[at + OBJECT.velocityY];
  const approach = x * closingX + y * closingY;
  if (approach <= 0) return;
  const speed = magnitude(closingX, closingY);
  // How far to our left it will pass.
  const miss = (closingX * y - closingY * x) / speed;
  if (Math.abs(miss) >= clearance) return;
  const abreastIn = approach / (speed * speed);
  const touchIn = Math.max(0, abreastIn - Math.sqrt(clearance * clearance - miss * miss) / speed);
  const priority = 1 - (touchIn * boid.preferredSpeed) / boid.kind.perception;
  if (priority <= 0) return;
  const side = miss + KEEP_RIGHT * Math.min(clearance, 2 * boid.kind.body.radius) > 0 ? 1 : -1;
  // Sliding past at a crawl needs no more than a crawl sideways.
  const sideways = Math.min(speed, (clearance - side * miss) / Math.max(QUICKEST_SWERVE, abreastIn));
  const push = (weight * priority * side * sideways) / (boid.preferredSpeed * speed);
  force.x += push * closingY;
  force.y -= push * closingX;
}

/** Away from the nearest wall. It never pushes against the route, or a door's posts would turn walkers back. */
export function avoidWalls(boid: Boid, force: Vector2D): void {
  const { outline, kind, x, y, preferredX, preferredY } = boid;
  const { radius } = kind.body;
  const foresight = WALL_FORESIGHT * boid.responseSeconds;
  const reach = 2 * radius + foresight * boid.preferredSpeed;
  const distance = outline.clearance(x, y, reach);
  if (distance >= reach) return;
  const awayX = (outline.clearance(x + PROBE, y, reach + PROBE) - distance) / PROBE;
  const awayY = (outline.clearance(x, y + PROBE, reach + PROBE) - distance) / PROBE;
  const closing = Math.max(0, -boid.velocityX * awayX - boid.velocityY * awayY);
  const push = Math.min(GREATEST_LACK, Math.max(0, 2 - (distance - foresight * closing) / radius));
  force.x = push * awayX;
  force.y = push * awayY;
  const against = force.x * preferredX + force.y * preferredY;
  if (against >= 0) return;
  const share = against / (preferredX * preferredX + preferredY * preferredY);
  force.x -= share * preferredX;
  force.y -= share * preferredY;
}

/** Out of an overfull cell, towards the emptiest one beside it. */
export function spread(boid: Boid, force: Vector2D): void {
  const layer = boid.cells.layers[boid.kind.layer];
  const { counts, columns, rows, cellSize } = layer;
  const [column, row] = [layer.columnAt(boid.x), layer.rowAt(boid.y)];
  const crowd = counts[row * columns + column];
  if (crowd <= boid.kind.cellLimit) return;
  let [best, bestX, bestY] = [crowd - 1, 0, 0];
  for (let nearRow = Math.max(0, row - 1); nearRow <= Math.min(rows - 1, row + 1); nearRow++) {
    for (let near = Math.max(0, column - 1); near <= Math.min(columns - 1, column + 1); near++) {
      const x = (near + 0.5) * cellSize - boid.x;
      const y = (nearRow + 0.5) * cellSize - boid.y;
      // Of equally empty cells, the nearest.
      const score = counts[nearRow * columns + near] + magnitude(x, y) / (3 * cellSize);
      if (score >= best || boid.outline.blocks(boid.x, boid.y, boid.x + x, boid.y + y)) continue;
      best = score;
      bestX = x;
      bestY = y;
    }
  }
  headAlong(boid, bestX, bestY, force);
  const excess = 1 - boid.kind.cellLimit / crowd;
  force.x *= excess;
  force.y *= excess;
}
