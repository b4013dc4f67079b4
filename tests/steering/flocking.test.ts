import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CellLayers, OBJECT } from '../../src/steering/flocking/layers.ts';

const between = (least, most) => fc.nat(1000).map((step) => least + ((most - least) * step) / 1000);
/** Each layer's parent is an earlier one or none, so some share one. */
const plansOf = fc
  .array(fc.record({ parent: fc.nat(), perception: between(0.5, 8), radius: between(0.1, 6) }), {
    minLength: 1,
    maxLength: 5,
  })
  .map((plans) => plans.map((plan, index) => ({ ...plan, parent: (plan.parent % (index + 1)) - 1 })));
const thing = fc.record({ layer: fc.nat(), x: between(-3, 63), y: between(-3, 40), size: between(0, 1) });

test('neighbourhoods match a search of every object (seed 8)', () => {
  fc.assert(
    fc.property(plansOf, fc.array(thing, { minLength: 80, maxLength: 120 }), (plans, drawn) => {
      const cells = new CellLayers(plans, 60, 37);
      const things = drawn.map(({ layer, size, ...at }) => {
        const { radius, perception } = plans[layer % plans.length];
        return { ...at, layer: layer % plans.length, radius: size * radius, perception };
      });
      cells.add(0, 30, 20, 0.1, -1);
      cells.clear();
      for (const [owner, { layer, x, y, radius }] of things.entries()) cells.add(layer, x, y, radius, owner);
      const lineOf = (layer) => (layer < 0 ? [] : [layer, ...lineOf(plans[layer].parent)]);
      for (const [agent, { layer, x, y, perception }] of things.entries()) {
        const count = cells.selectNeighbours(layer, x, y, perception, agent);
        const found = [...cells.found.subarray(0, count)].map((at) => cells.objects[at + OBJECT.owner]);
        const isSeen = (other) =>
          lineOf(layer).includes(other.layer) &&
          (other.x - x) ** 2 + (other.y - y) ** 2 < (perception + other.radius) ** 2;
        const expected = [...things.keys()].filter((other) => other !== agent && isSeen(things[other]));
        expect(found.sort((a, b) => a - b).join()).toBe(expected.join());
      }
    }),
    { seed: 8, numRuns: 40 },
  );
});

test('each cell lies in one cell of its parent, and is under twice the size that its layer needs (seed 9)', () => {
  fc.assert(
    fc.property(plansOf, (plans) => {
      for (const [index, { parent, cellSize, columns }] of new CellLayers(plans, 60, 37).layers.entries()) {
        const isLeaf = plans.every((plan) => plan.parent !== index);
        if (isLeaf) expect(cellSize).toBeLessThan(2 * (plans[index].perception + plans[index].radius));
        if (!parent) continue;
        expect(parent.cellSize / cellSize).toBeCloseTo(Math.round(parent.cellSize / cellSize), 9);
        expect(columns * cellSize).toBeCloseTo(parent.columns * parent.cellSize, 9);
      }
    }),
    { seed: 9 },
  );
});
