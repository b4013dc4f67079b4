import type { Place } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { GoalRegion } from '../population/goal-region.ts';
import type { Group } from '../population/groups.ts';

type Itinerary = Pick<Group, 'legs' | 'onArrival'>;

export interface Journey extends Itinerary {
  /** Rises whenever the group is given another journey. */
  edition: number;
}

/** Where each group is bound: along its own goals, or to a place that it has been sent to. */
export class Journeys {
  /** By goal id. */
  readonly goals: GoalRegion[];
  /** By group. */
  readonly current: Journey[];
  private readonly surface: Surface;
  private readonly groups: readonly Itinerary[];
  /** The goal that serves for sending each group, or all. Reusing it keeps the list of goals short. */
  private readonly meetingPoints = new Map<number | undefined, number>();

  constructor(surface: Surface, groups: readonly Itinerary[], goals: GoalRegion[]) {
    this.surface = surface;
    this.groups = groups;
    this.goals = goals;
    this.current = groups.map(({ legs, onArrival }) => ({ legs, onArrival, edition: 0 }));
  }

  sendTo(place: Place, group?: number): number {
    const goal =
      this.meetingPoints.get(group) ??
      this.goals.push(new GoalRegion(this.surface, 'meeting point', place)) - 1;
    this.meetingPoints.set(group, goal);
    this.goals[goal].moveTo(place);
    this.replace(group, () => ({ legs: [[goal]], onArrival: 'stay' }));
    return goal;
  }

  resume(group?: number): void {
    this.replace(group, (own) => own);
  }

  /** Every agent starts its journey again, and so draws a new goal. */
  restart(): void {
    this.current.forEach((journey, index) => {
      this.current[index] = { ...journey, edition: journey.edition + 1 };
    });
  }

  private replace(only: number | undefined, journeyOf: (own: Itinerary) => Itinerary): void {
    this.groups.forEach((group, index) => {
      const { legs, onArrival } = journeyOf(group);
      const old = this.current[index];
      if ((only ?? index) === index && legs !== old.legs)
        this.current[index] = { legs, onArrival, edition: old.edition + 1 };
    });
  }
}
