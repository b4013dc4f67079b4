import type { Explanation } from '../../library/views/explanation.ts';
import { EXPLANATION_COLORS as COLORS } from '../../three/overlays/explanation.ts';
import { PERCEPTION_COLOR } from '../../three/overlays/layers.ts';
import type { Run } from '../runs/runs.ts';
import { element, keyed } from './element.ts';
import { layerEntries } from './legend.ts';

const STATES = { resting: 'at its goal', unreachable: 'has no way to its goal', absent: 'has left' };

/** Says who the chosen agent is, and what each mark round it means. */
export function showAgent(explanation: Explanation, { groups, settings }: Run): void {
  const { agent, group, status, remaining, rawPath, gates } = explanation;
  const trip = Number.isFinite(remaining) ? `${remaining.toFixed(0)} m to go` : 'waits for a route';
  const { body, name } = groups[group];
  element('agent').hidden = false;
  element('agent-name').textContent = `${body} ${agent}${groups.length > 1 ? ` (${name})` : ''}`;
  element('agent-state').textContent = status === 'travelling' ? trip : STATES[status];
  element('agent-key').replaceChildren(
    keyed(COLORS.rawPath, `Raw path: ${rawPath.length} mesh vertices found by search`),
    keyed(COLORS.waypoints, `Waypoints: ${settings.awayFromEdges ? 'pushed off walls' : 'as found'}`),
    keyed(COLORS.gates, `Gates: ${gates.length} at corners, passed on the right`),
    keyed(
      COLORS.sight,
      settings.lineOfSight ? 'Line of sight: to the furthest waypoint in view' : 'Next waypoint',
    ),
    ...sightKey(explanation),
  );
}

function sightKey({ neighbours, neighbourhood }: Explanation): HTMLElement[] {
  if (neighbourhood) {
    const radius = keyed(PERCEPTION_COLOR, `Perception radius: ${neighbourhood.perception.toFixed(1)} m`);
    return [radius, ...layerEntries(neighbourhood)];
  }
  const seen = neighbours.filter(({ isSeen }) => isSeen).length;
  return [
    keyed(COLORS.body, 'Foot disc, and body as stacked spheres'),
    keyed(COLORS.seen, `${seen} seen: it steers round the nearest`),
    keyed(COLORS.hidden, `${neighbours.length - seen} hidden by the surface, and ignored`),
  ];
}
