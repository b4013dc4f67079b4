import { type Ray, Vector3 } from 'three';
import type { Hit, Sight } from '../runs/probe.ts';
import type { Run, Runs } from '../runs/runs.ts';
import type { Action, Frame } from '../runs/session.ts';
import { HEAT_NAMES, type ViewSettings } from '../settings.ts';
import type { Seat } from '../stage/follow-camera.ts';
import type { Stage } from '../stage/stage.ts';
import { showAgent } from '../ui/agent-card.ts';
import { markCommand } from '../ui/commands.ts';
import { element } from '../ui/element.ts';
import { Legend } from '../ui/legend.ts';
import { type Drag, watchPointer } from './pointer.ts';

/** What the first button, or a finger, does on the surface. */
const TOOL_HINTS = {
  look: 'Drag to orbit · click an agent to follow it',
  send: 'Click or drag on the surface to send the crowd there',
  paint: 'Drag on a flat floor to paint discomfort',
};
type Tool = keyof typeof TOOL_HINTS;

/** Pixels by which a click may miss an agent. */
const CLICK_REACH = 10;
const ROOMY_WIDTH = 1000;

const sightOf = ({ origin, direction }: Ray): Sight => ({
  origin: origin.toArray(),
  direction: direction.toArray(),
});

/** What the user does on the picture: choosing an agent, moving the camera's centre and ordering the crowd. */
export class Explorer {
  private readonly stage: Stage;
  private readonly runs: Runs;
  private readonly legend = new Legend();
  private view: ViewSettings;
  private tool: Tool = 'look';
  private chosen: number | undefined;
  /** Whether the worker has explained the chosen agent yet. After that, silence means that it has left. */
  private isExplained = false;
  private pictured: Run | undefined;
  /** A drag makes actions faster than a busy worker takes them, so only the latest waits. */
  private waiting: Action | undefined;
  private isActing = false;

  constructor(stage: Stage, runs: Runs, view: ViewSettings) {
    this.stage = stage;
    this.runs = runs;
    this.view = view;
    this.setTool('look');
    // In a small window the key would cover the agent.
    element<HTMLDetailsElement>('marks').open = window.innerWidth >= ROOMY_WIDTH;
    watchPointer(stage, {
      onPress: (ray) => this.dragFrom(ray),
      onHover: (ray) => this.nameGoal(ray),
      onClick: (ray) => void this.chooseAlong(ray),
      onDoubleClick: (ray) => void this.centreAlong(ray),
    });
  }

  /** Call when a run starts. */
  reset(view: ViewSettings): void {
    element('wipe').hidden = !this.runs.current?.frame.dabs?.length;
    this.choose(undefined);
    this.setView(view);
  }

  setView(view: ViewSettings): void {
    this.view = view;
    this.stage.setView(view);
    this.legend.show(view, this.runs.current);
    this.watch();
    if (view.mesh !== 'render' || HEAT_NAMES.some((name) => name === view.overlay)) void this.fetchSurface();
  }

  receive({ explanation, overlay, isSent, dabs }: Frame): void {
    element('resume').hidden = !isSent;
    if (dabs) element('wipe').hidden = dabs.length === 0;
    if (overlay) this.legend.show(this.view, this.runs.current, overlay);
    if (explanation && explanation.agent === this.chosen && this.runs.current) {
      this.isExplained = true;
      showAgent(explanation, this.runs.current);
    } else if (this.isExplained) this.choose(undefined);
  }

  /** Choosing the tool in hand puts it down. Gives the one that is then in hand. */
  setTool(tool: Tool): Tool {
    this.tool = tool === this.tool ? 'look' : tool;
    for (const name of Object.keys(TOOL_HINTS)) markCommand(name, name === this.tool);
    this.stage.canvas.dataset.tool = this.tool;
    element('hint').textContent = TOOL_HINTS[this.tool];
    return this.tool;
  }

  choose(agent: number | undefined, seat?: Seat): void {
    if (agent !== this.chosen) this.isExplained = false;
    this.chosen = agent;
    this.stage.choose(agent, seat);
    if (agent === undefined) element('agent').hidden = true;
    markCommand('follow', seat === 'behind');
    markCommand('eyes', seat === 'eyes');
    this.watch();
  }

  /** Takes a seat, or leaves it if it is taken. With nobody chosen, the agent nearest the middle will do. */
  toggleSeat(seat: Seat): void {
    const { left, top, width, height } = element('free-area').getBoundingClientRect();
    const middle = this.stage.rayThrough(left + width / 2, top + height / 2);
    const agent = this.chosen ?? this.stage.runView?.crowd.agentAlong(middle, 1, Number.POSITIVE_INFINITY);
    this.choose(agent, this.stage.camera.followCamera.seat === seat ? undefined : seat);
  }

  async act(action: Action): Promise<void> {
    this.waiting = action;
    if (this.isActing) return;
    this.isActing = true;
    while (this.waiting) {
      const next = this.waiting;
      this.waiting = undefined;
      await this.runs.ask((api) => api.act(next));
    }
    this.isActing = false;
  }

  private watch(): void {
    const { overlay, goal } = this.view;
    void this.runs.ask((api) => api.watch({ agent: this.chosen, overlay, goal }));
  }

  private async fetchSurface(): Promise<void> {
    if (this.pictured === this.runs.current) return;
    this.pictured = this.runs.current;
    const picture = await this.runs.ask((api) => api.pictureSurface());
    if (picture) this.stage.setSurface(picture);
  }

  private nameGoal(ray: Ray): void {
    const goal = this.stage.runView?.goalAlong(ray);
    if (goal) this.stage.canvas.title = `Goal: ${goal.name}. Drag to move it.`;
    else this.stage.canvas.removeAttribute('title');
  }

  private dragFrom(start: Ray): Drag | undefined {
    const { tool } = this;
    if (tool !== 'look') return (ray) => void this.act({ kind: tool, sight: sightOf(ray) });
    const goal = this.stage.runView?.goalAlong(start);
    if (!goal) return undefined;
    // The pin is held by its head, and it is the foot that moves over the surface.
    const toFoot = new Vector3(...goal.point).sub(start.origin).normalize().sub(start.direction);
    return (ray) => {
      if (ray.direction.equals(start.direction)) return;
      ray.direction.add(toFoot).normalize();
      void this.act({ kind: 'move-goal', goal: goal.id, sight: sightOf(ray) });
    };
  }

  private cast(ray: Ray): Promise<Hit | undefined> {
    return this.runs.ask((api) => api.cast(sightOf(ray)));
  }

  private async chooseAlong(ray: Ray): Promise<void> {
    const { runView, camera } = this.stage;
    const reach = (await this.cast(ray))?.distance ?? Number.POSITIVE_INFINITY;
    if (runView !== this.stage.runView) return;
    const agent = runView?.crowd.agentAlong(ray, CLICK_REACH * camera.pixelAngle, reach);
    if (agent !== undefined) this.choose(agent, camera.followCamera.seat ?? 'behind');
  }

  private async centreAlong(ray: Ray): Promise<void> {
    const hit = await this.cast(ray);
    if (!hit || !this.stage.runView) return;
    this.choose(this.chosen);
    this.stage.camera.centreOn(this.stage.runView.localToWorld(new Vector3(...hit.point)));
  }
}
