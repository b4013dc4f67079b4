import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseArguments } from '../../src/cli/flags/arguments.ts';
import { COMMANDS } from '../../src/cli/flags/commands.ts';
import { spelling } from '../../src/cli/flags/flag.ts';
import { helpText } from '../../src/cli/flags/help.ts';

const parse = (line) => parseArguments(line.split(' ').filter(Boolean));

test('flags go anywhere, the last one wins, and names that look like numbers stay as typed', () => {
  const line =
    '--json --seed 3 run --no-vision --vision --no-fuse --seed=4 --object 007 --object b --glb 1.50';
  expect(parse(`${line} -- -odd.obj`)).toEqual({
    kind: 'run',
    target: '-odd.obj',
    options: { json: true, seed: 4, vision: true, fuse: false, object: ['007', 'b'], glb: '1.50' },
  });
});

test.each([
  ['', { kind: 'help' }],
  ['help view', { kind: 'help', command: 'view' }],
  ['run tree --nonsense -h', { kind: 'help', command: 'run' }],
  ['--version', { kind: 'version' }],
  ['view', { kind: 'view', options: {} }],
])('"%s" asks for %j', (line, request) => expect(parse(line)).toEqual(request));

test.each([
  ['rnu tree', 'unknown command "rnu" (did you mean "run"?)'],
  ['tree', 'as in "surface-crowd run tree"'],
  ['--verison', 'no command given (did you mean "--version"?)'],
  ['run', 'run takes one scene name, mesh file or scene.json, and got none'],
  ['run tree torus', 'and got "tree", "torus"'],
  ['run tree --agnets 5', 'unknown option "--agnets" (did you mean "--agents"?)'],
  ['run tree -agents 5', 'unknown option "-agents" (did you mean "--agents"?)'],
  ['run tree --no-such-thing', 'unknown option "--no-such-thing"; "surface-crowd run --help"'],
  ['inspect tree --seed 2', '--seed is an option of run, not of inspect'],
  ['run tree --seconds 1,5', '--seconds must be a number above 0 and at most 1000000, not "1,5"'],
  ['run tree --seeds 1-5', '--seeds must be a whole number from 1 to 1000, not "1-5"'],
  ['run tree --seed=', '--seed needs a value'],
  ['run tree --seed', '--seed needs a value'],
  ['run tree --metrics --json', '--metrics needs a value'],
  ['run tree --metrics -', '--metrics needs a file name'],
  ['run tree --json=no', '--json takes no value'],
  ['run tree --behaviour calm', '--behaviour must be one of flowing, '],
  ['run tree --behavior paper', 'unknown option "--behavior" (did you mean "--behaviour"?)'],
  ['run tree --avoidance orca', '--avoidance must be one of rvo, social-forces'],
  ['run tree --scale 0', '--scale must be "auto" or a number above 0'],
  ['run tree --every 0', '--every must be a whole number'],
])('"%s" is refused', (line, message) => expect(() => parse(line)).toThrow(message));

test.each(Object.entries(COMMANDS))(
  'the help of %s and the manual give every flag',
  (name, { groups, examples }) => {
    const page = readFileSync(new URL('../../docs/command-line.md', import.meta.url), 'utf8');
    const help = helpText(name);
    for (const [option, flag] of Object.values(groups).flatMap(Object.entries)) {
      const typed = `--${flag.isNegatable ? '[no-]' : ''}${spelling(option)}`;
      expect(help.replace(/\s+/g, ' ')).toContain(
        [typed, flag.placeholder, flag.help].filter(Boolean).join(' '),
      );
      expect(page).toContain(`\`${typed}`);
    }
    expect(help).toContain('torus');
    for (const line of help.split('\n')) expect(line.length, line).toBeLessThanOrEqual(80);
    for (const example of examples) expect(parse(`${name} ${example}`).kind).toBe(name);
  },
);
