import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

test("the viewer has a notice for each package that it bundles, its workers' too", async ({ request }) => {
  const notices = await (await request.get('third-party-licences.md')).text();
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const listed = [...notices.matchAll(/^## (\S+) \d/gm)].map(([, name]) => name);
  const others = ['comlink', 'three', 'tweakpane', 'uplot'];
  expect(listed).toEqual(expect.arrayContaining([...Object.keys(dependencies), ...others]));
  expect(notices).toMatch(/\(c\) \d+ cocopon/);
  // Packages that come with no text refer to these.
  expect(notices).toContain('Permission is hereby granted, free of charge');
  expect(notices).toContain('TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION');
});
