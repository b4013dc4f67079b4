import { createNavSurface, type PointLike, SurfaceCrowd, type Triangles } from 'surface-crowd';
import { serveCrowd } from 'surface-crowd/worker';

// The first message is the mesh, and each later one a goal.
addEventListener('message', ({ data }) => start(data), { once: true });

function start(triangles: Triangles): void {
  const surface = createNavSurface(triangles, { body: 'person', radius: 0.014 });
  const crowd = new SurfaceCrowd(surface, {
    groups: [
      { name: 'others', colour: '#f2efe6' },
      { name: 'team', colour: '#ff0000' },
    ],
  });
  for (let count = 0; count < 1000; count++)
    crowd.addAgent({ group: count < 100 ? 'team' : 'others' }).wander();
  const team = crowd.agents.filter(({ group }) => group === 'team');

  let arrivals = 0;
  crowd.on('arrive', () => arrivals++);
  addEventListener('message', ({ data: goal }: MessageEvent<PointLike>) => {
    for (const agent of team) agent.setGoal(goal);
  });
  serveCrowd(crowd, { report: () => arrivals });
}
