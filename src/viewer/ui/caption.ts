import type { BodyName } from '../../common/body.ts';
import type { Run } from '../runs/runs.ts';
import { element } from './element.ts';

const PLURALS: Partial<Record<BodyName | 'agent', string>> = { person: 'people', calf: 'calves' };
const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Says what is on show: the scene, its crowd, the scale chosen and whom it is owed to. */
export function showCaption({ source, model, agents, groups, area, scale }: Run): void {
  const { title, credit = '' } = model.scene.file;
  const body = groups.every((group) => group.body === groups[0].body) ? groups[0].body : 'agent';
  const facts = [
    `${agents.toLocaleString('en')} ${agents === 1 ? body : (PLURALS[body] ?? `${body}s`)}`,
    `${NUMBER.format(area)} m²`,
    `scale ${NUMBER.format(scale)} m/unit`,
  ];
  if (source.kind === 'mesh' && source.render) facts.push(`drawn as ${source.render.name}`);
  element('title').textContent = title;
  element('facts').textContent = facts.join(' · ');
  element('credit').textContent = credit;
  document.title = `${title} · surface-crowd`;
}
