import type { BodyName } from '../../surface/body.ts';
import type { Run } from '../simulation/runs.ts';
import { element } from './element.ts';

const PLURALS: Record<BodyName, string> = { ant: 'ants', person: 'people' };
const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Says what is on show: the scene, its crowd, the scale chosen and whom it is owed to. */
export function showCaption({ request: { source }, scene, options, body, area, scale }: Run): void {
  const { title, credit = '' } = scene.file;
  const facts = [
    `${options.agents.toLocaleString('en')} ${options.agents === 1 ? body : PLURALS[body]}`,
    `${NUMBER.format(area)} m²`,
    `scale ${NUMBER.format(scale)} m/unit`,
  ];
  if (source.kind === 'mesh' && source.render) facts.push(`drawn as ${source.render.name}`);
  element('title').textContent = title;
  element('facts').textContent = facts.join(' · ');
  element('credit').textContent = credit;
  document.title = `${title} · surface-crowd`;
}
