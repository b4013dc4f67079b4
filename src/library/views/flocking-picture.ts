// Flocking's layers and one agent's neighbourhood, as plain data for drawing. Nothing here changes a run.

import { Vector3 } from 'three';
import { readVector, type Triple } from '../../common/vectors.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { FlockingPlanner } from '../../steering/flocking/flocking-planner.ts';
import { type Layer, NO_OWNER, OBJECT } from '../../steering/flocking/layers.ts';
import { type Frame, type Patch, pointFromFrame, pointInFrame } from '../../surface/patches/patch.ts';
import type { SurfaceCrowd } from '../surface-crowd.ts';

/** Of the cells in use, a picture has at most this many on each layer. */
const MOST_CELLS = 450;
/** Metres above the ground at which the lowest layer is shown. */
const LOWEST_LEVEL = 0.06;

/** Points are in metres from the origin that was asked for, at the height of their layer. */
export interface LayersPicture {
  /** By layer. `count` is the objects that the picture is of. */
  layers: { name: string; cellSize: number; count: number }[];
  cells: { layer: number; corners: Triple[] }[];
  /** `agent` is given for a body. */
  circles: { layer: number; centre: Triple; normal: Triple; radius: number; agent?: number; level: number }[];
}

/** The cells that it searches and the objects that it finds there. */
export interface Neighbourhood extends LayersPicture {
  layer: number;
  /** Metres. */
  level: number;
  perception: number;
}

/** The cells that hold anything, with the legs and the scenery. */
export function pictureLayers(crowd: SurfaceCrowd, origin: Triple): LayersPicture {
  const { simulation } = crowd.live;
  const painter = new Painter(simulation, origin);
  const drawn = painter.picture.layers.map(() => 0);
  for (const [patch, { cells }] of plannersInUse(simulation)) {
    cells.layers.forEach((layer, index) => {
      painter.picture.layers[index].cellSize = layer.cellSize;
      layer.counts.forEach((count, cell) => {
        painter.picture.layers[index].count += count;
        if (count > 0 && drawn[index]++ < MOST_CELLS)
          painter.addCell(patch.frame, layer, index, cell % layer.columns, Math.floor(cell / layer.columns));
      });
    });
    for (let at = 0; at < OBJECT.stride * cells.count; at += OBJECT.stride)
      if (!isBody(cells.objects, at)) painter.addCircle(patch.frame, cells.objects, at);
  }
  return painter.picture;
}

/** Undefined unless flocking steered the agent in the latest step. */
export function pictureNeighbourhood(
  simulation: Simulation,
  agent: number,
  origin: Triple,
): Neighbourhood | undefined {
  const { agents, flocking } = simulation;
  if (simulation.options.flatPlanner !== 'flocking' || !agents.isPlanned[agent]) return undefined;
  const { patches, planners } = simulation.flat;
  const index = patches.labels[agents.face[agent]];
  const [patch, planner] = [patches.list[index], planners[index]];
  if (!(planner instanceof FlockingPlanner)) return undefined;
  const { layer: own, perception } = flocking.kinds[agents.group[agent]];
  const painter = new Painter(simulation, origin);
  const feet = readVector(agents.position, agent, new Vector3());
  const { x, y } = pointInFrame(patch.frame, feet, { x: 0, y: 0 });
  const { layers, objects, found } = planner.cells;
  for (let layer: Layer | undefined = layers[own]; layer; layer = layer.parent) {
    painter.picture.layers[layers.indexOf(layer)].cellSize = layer.cellSize;
    for (let near = 0; near < 9 && !layer.isEmpty; near++) {
      const [column, row] = [layer.columnAt(x) + (near % 3) - 1, layer.rowAt(y) + Math.floor(near / 3) - 1];
      if (column >= 0 && column < layer.columns && row >= 0 && row < layer.rows)
        painter.addCell(patch.frame, layer, layers.indexOf(layer), column, row);
    }
  }
  for (const at of found.subarray(0, planner.findNeighbours(agent, x, y))) {
    painter.picture.layers[objects[at + OBJECT.layer]].count++;
    painter.addCircle(patch.frame, objects, at);
  }
  return { ...painter.picture, layer: own, level: painter.levels[own], perception };
}

/** A planner whose floor has emptied still holds its last step. */
function plannersInUse(simulation: Simulation): [Patch, FlockingPlanner][] {
  if (simulation.options.flatPlanner !== 'flocking') return [];
  const { planners, patches, occupants } = simulation.flat;
  return planners.flatMap((planner, patch): [Patch, FlockingPlanner][] =>
    planner instanceof FlockingPlanner && occupants[patch].length > 0 ? [[patches.list[patch], planner]] : [],
  );
}

function isBody(objects: Float64Array, at: number): boolean {
  return objects[at + OBJECT.isLeg] === 0 && objects[at + OBJECT.owner] !== NO_OWNER;
}

class Painter {
  readonly picture: LayersPicture;
  /** By layer: metres above the ground. That is the middle of its bodies, unless they stand on the ground. */
  readonly levels: number[];
  private readonly origin: Vector3;
  private readonly ids: Int32Array;

  constructor({ flocking: settings, agents }: Simulation, origin: Triple) {
    this.ids = agents.id;
    this.picture = {
      layers: settings.layerNames.map((name) => ({ name, cellSize: 0, count: 0 })),
      cells: [],
      circles: [],
    };
    this.levels = settings.layerNames.map((_, layer) => {
      const body = settings.kinds.find((kind) => kind.layer === layer)?.body;
      return body?.underside ? (body.underside + body.height) / 2 : LOWEST_LEVEL * (1 + layer / 4);
    });
    this.origin = new Vector3(...origin);
  }

  addCell(frame: Frame, { cellSize }: Layer, layer: number, column: number, row: number): void {
    const corner = (right: number, up: number): Triple =>
      this.pointAt(frame, cellSize * (column + right), cellSize * (row + up), layer);
    this.picture.cells.push({ layer, corners: [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)] });
  }

  addCircle(frame: Frame, objects: Float64Array, at: number): void {
    const layer = objects[at + OBJECT.layer];
    this.picture.circles.push({
      layer,
      centre: this.pointAt(frame, objects[at + OBJECT.x], objects[at + OBJECT.y], layer),
      normal: frame.normal.toArray(),
      radius: objects[at + OBJECT.radius],
      agent: isBody(objects, at) ? this.ids[objects[at + OBJECT.owner]] : undefined,
      level: this.levels[layer],
    });
  }

  private pointAt(frame: Frame, x: number, y: number, layer: number): Triple {
    return pointFromFrame(frame, x, y, new Vector3())
      .addScaledVector(frame.normal, this.levels[layer])
      .sub(this.origin)
      .toArray();
  }
}
