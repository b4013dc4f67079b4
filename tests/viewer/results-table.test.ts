import { parseHTML } from 'linkedom';
import { afterEach, expect, test, vi } from 'vitest';
import { Recordings } from '../../src/viewer/measure/recordings.ts';
import { listComparisons } from '../../src/viewer/measure/results.ts';
import { ResultsTable } from '../../src/viewer/measure/results-table.ts';
import { Selection } from '../../src/viewer/measure/selection.ts';

afterEach(() => vi.unstubAllGlobals());

test("users' words stay text in the table, and its controls outlast a redrawing", () => {
  const { document } = parseHTML('<table></table>');
  vi.stubGlobal('document', document);
  const element = document.querySelector('table');
  const table = new ResultsTable(element, {});
  const recordings = new Recordings();
  const add = (number, scene, label) => {
    recordings.add({ scene, agents: 2, seed: 1 }, label, [], { number, subject: 'behaviours', seconds: 5 });
    table.show(listComparisons(recordings.all), new Selection());
  };
  add(1, '<img src=x>.obj', '<b>first</b>');
  const box = element.querySelector('input');
  add(2, 'yard', 'second');
  expect(element.textContent).toMatch(/yard.*second.*<img src=x>\.obj.*<b>first<\/b>/);
  expect(element.querySelector('img, b')).toBeNull();
  expect(element.querySelectorAll('input')[1] === box).toBe(true);
});
