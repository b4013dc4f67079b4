import { Color } from 'three';
import { type Mesh, merge, meshFromPolygons, paint, withoutUnusedVertices } from '../geometry/mesh.ts';
import { ballPanels } from '../geometry/polyhedra.ts';
import { type GeneratedScene, sizedForAnts } from '../scene.ts';

const LEATHERS = ['#f6f1e6', '#f0c987', '#e8a38b', '#a9cfc6'].map((style) => new Color(style));
const FACES_PER_PANEL = 4;

export function soccerBallScene(): GeneratedScene {
  const surface = sizedForAnts(soccerBall());
  const panels = panelsOf(surface);
  const leathers = leathersFor(panels);
  return {
    title: 'Ants on a soccer ball without its pentagons',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { ball: merge(panels.map((panel, index) => paint(panel, () => leathers[index]))) },
  };
}

/** The 20 hexagons, with a hole in place of each pentagon. */
export function soccerBall(): Mesh {
  return meshFromPolygons(ballPanels().hexagons);
}

function panelsOf({ vertices, faces }: Mesh): Mesh[] {
  return Array.from({ length: faces.length / FACES_PER_PANEL }, (_, panel) =>
    withoutUnusedVertices({
      vertices,
      faces: faces.slice(FACES_PER_PANEL * panel, FACES_PER_PANEL * (panel + 1)),
    }),
  );
}

/** A panel has three neighbours, so one of four leathers is always free. */
function leathersFor(panels: Mesh[]): Color[] {
  const chosen: Color[] = [];
  for (const [index, { vertices }] of panels.entries()) {
    const taken = chosen.filter((_, other) =>
      panels[other].vertices.some((point) => vertices.includes(point)),
    );
    const free = LEATHERS.filter((leather) => !taken.includes(leather));
    chosen.push(free[index % free.length]);
  }
  return chosen;
}
