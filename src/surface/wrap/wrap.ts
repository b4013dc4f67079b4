// The wrap is the surface one body radius away from all of a model's triangles, which is where an ant's centre
// can be. Cracks close, what is buried or too low vanishes, and the cost follows the area, whatever the tangle.
import { Vector3 } from 'three';
import { bodyOf } from '../../common/body.ts';
import { buildAtlas } from '../atlas.ts';
import { finishSurface } from '../finish-surface.ts';
import { carveLowGround } from '../fit/head-room.ts';
import { carveNarrowGaps } from '../fit/narrow-gaps.ts';
import { evenOut } from '../fit/refine.ts';
import { removeSlivers } from '../fuse/slivers.ts';
import { areaOf, boundsOf, type HalfEdgeMesh, keepFaces, scaled, shifted } from '../half-edges.ts';
import type { SurfaceOptions } from '../options.ts';
import type { Model } from '../repair/model.ts';
import { glueSheets } from '../repair/sheets.ts';
import type { Simplifier } from '../repair/simplify.ts';
import { distinct } from '../repair/weld.ts';
import { noRepairs } from '../report.ts';
import { chooseScale } from '../scale.ts';
import { startRulesFor } from '../start-rules.ts';
import type { Surface } from '../surface.ts';
import { markBacks } from './backs.ts';
import { DistanceField } from './distance-field.ts';
import { setFeetDown } from './feet.ts';
import { Proximity } from './proximity.ts';
import { keepAiryShells } from './shells.ts';
import { castNet, type Net } from './surface-nets.ts';

// Lengths are in cells.
/** How far the wrap is from the model. Over half a cell's diagonal would keep a wire in one piece, and over a half a sheet. */
const REACH = 0.87;
/** How far simplifying may move the wrap, and the thinnest face that is left. */
const ERROR = 0.18;
const THINNEST = 0.1;
/** The longest edge beside a crease. A wrap's creases are rounded already, so it can be longer than a body. */
const CREASE_EDGE = 3.5;
/** On a vast model cells grow, and the reach with them, so that its triangles cover about this many. */
const MOST_CELLS = 800_000;
/** They also grow, by at least the next factor, until a thicket's wrap simplifies to this many faces. */
const MOST_FACES = 300_000;
const COARSENING = 1.5;
/** An automatic scale is tried again if the wrap's area would raise it by more than this factor. */
const RESCALE_LIMIT = 1.15;

interface Wrap {
  field: DistanceField;
  net: Net;
  /** File units. */
  cell: number;
  /** Square file units over the fronts of the model, or all over it if it shows few. */
  area: number;
}

export function buildWrap(model: Model, options: SurfaceOptions, simplifier: Simplifier): Surface {
  options.onStage?.('Wrapping the model');
  const body = bodyOf(options);
  const { occluders, extent } = model;
  const centre = boundsOf(occluders.positions, occluders.triangles).getCenter(new Vector3());
  let scale = chooseScale(options, areaOf(model.sheets), extent);
  let wrap = castWrap(model, centre, body.radius / scale);
  const better = wrap.area > 0 ? chooseScale(options, wrap.area, extent) : scale;
  if (better > RESCALE_LIMIT * scale) {
    scale = better;
    wrap = castWrap(model, centre, body.radius / scale);
  }
  let thinned = simplifier.thinOut(wrap.net.positions, wrap.net.triangles, ERROR);
  while (thinned.length / 3 > MOST_FACES) {
    wrap = castWrap(
      model,
      centre,
      REACH * wrap.cell * COARSENING * Math.sqrt(thinned.length / 3 / MOST_FACES),
    );
    thinned = simplifier.thinOut(wrap.net.positions, wrap.net.triangles, ERROR);
  }
  occluders.scale = scale;
  const lift = REACH * wrap.cell * scale;
  if (lift > 1.01 * body.radius)
    model.report.notes.push(
      `The model is so large that its wrap closes gaps of up to ${(2 * lift).toPrecision(2)} m.`,
    );

  const [cell, origin] = [wrap.cell * scale, centre.multiplyScalar(scale)];
  const inMetres = shifted(scaled(toHalfEdges(wrap.net.positions, thinned), cell), origin);
  let ground = buildAtlas(evenOut(inMetres, { radius: lift, height: CREASE_EDGE * cell }));
  if (body.height > 2 * body.radius) {
    options.onStage?.('Finding where the body fits');
    ground = carveNarrowGaps(
      carveLowGround(ground, { ...body, height: body.height - body.radius }, occluders, 0),
      body,
    );
  }
  const { atlas, ups, feet, sides } = setFeetDown(
    ground,
    lift,
    body,
    new Proximity(wrap.field, origin, cell),
  );
  const startRules = startRulesFor(model, options, markBacks(model, sides));
  return finishSurface({ fit: 'wrap', atlas, ups, footing: { feet, lift }, startRules }, model, options);
}

/** `radius` is the least reach, in file units. */
function castWrap({ occluders, sides }: Model, centre: Vector3, radius: number): Wrap {
  const { positions, triangles } = occluders;
  const origin = centre.toArray();
  const coarsest = Math.sqrt(areaOf({ positions, corners: triangles }) / MOST_CELLS);
  for (let cell = Math.max(radius / REACH, coarsest); ; cell *= COARSENING) {
    const inCells = positions.map((coordinate, at) => (coordinate - origin[at % 3]) / cell);
    const field = new DistanceField(inCells, triangles, REACH + 1);
    const net = field.fill() && castNet(field, REACH);
    if (!net) continue;
    return {
      field,
      cell,
      ...keepAiryShells(net, (side) => sides.isFront[side] === 1, cell),
    };
  }
}

function toHalfEdges(points: Float32Array, thinned: Uint32Array): HalfEdgeMesh {
  const positions = Float64Array.from(points);
  const triangles = Int32Array.from(thinned);
  const twoSided = new Uint8Array(triangles.length / 3);
  const welded = distinct(
    { positions, triangles, twoSided, bounds: boundsOf(positions, triangles) },
    noRepairs(),
  );
  // Simplifying can press two faces back to back, and then neither is wanted.
  const sound = welded.triangles.filter((_, corner) => !welded.twoSided[(corner / 3) | 0]);
  const sheets = glueSheets(
    { ...welded, triangles: sound, twoSided: new Uint8Array(sound.length / 3) },
    noRepairs(),
  );
  return removeSlivers(
    keepFaces(sheets, (face) => face % 2 === 0),
    THINNEST,
  );
}
