import { bodyOf } from '../../common/body.ts';
import { type Atlas, buildAtlas } from '../atlas.ts';
import type { Ground } from '../finish-surface.ts';
import { keepFaces } from '../half-edges.ts';
import { markOf, USED } from '../left-out.ts';
import { leavesOut, type SurfaceOptions } from '../options.ts';
import { findParts, type StartRule } from '../parts.ts';
import type { Repairs } from '../report.ts';
import { judgeFloors } from './judge-floors.ts';
import type { Level } from './level.ts';
import { Site } from './site.ts';

/** Drops the floors inside solids, and gives a rule that marks the others on which a crowd does not belong. */
export function chooseStarts(atlas: Atlas, level: Level, options: SurfaceOptions, repairs: Repairs): Ground {
  const body = bodyOf(options);
  const parts = findParts(atlas, body);
  if (parts.count < 2 || !parts.marks.includes(USED)) return { fit: 'floors', atlas };
  const buried = new Set<number>();
  const judged = new Uint8Array(parts.count);
  for (const [{ piece }, verdict] of judgeFloors(new Site(level, body, level.toPlan(atlas), parts))) {
    const reason = verdict === 'buried' ? 'sealed' : verdict;
    if (verdict === 'buried' && options.fuse !== false) buried.add(piece);
    else if (leavesOut(options, reason)) judged[piece] = markOf(reason);
  }
  repairs.buriedParts = buried.size;
  const isKept = (face: number): boolean => !buried.has(parts.labels[face]);
  const marks = parts.marks
    .map((mark, face) => (mark === USED ? judged[parts.labels[face]] : mark))
    .filter((_, face) => isKept(face));
  const rule: StartRule = (_atlas, _pieces, result) => result.set(marks);
  return {
    fit: 'floors',
    atlas: buried.size > 0 ? buildAtlas(keepFaces(atlas, isKept)) : atlas,
    startRules: [rule],
  };
}
