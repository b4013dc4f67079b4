import * as z from 'zod';
import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import {
  AVOIDANCE_NAMES,
  DEFAULT_CROWD_OPTIONS,
  FLAT_PLANNER_NAMES,
  SEARCH_NAMES,
} from '../crowd/options.ts';
import { decodeText } from '../mesh/decode-text.ts';
import { parseJson } from '../mesh/parse-json.ts';
import { BODY_NAMES, type BodyName } from '../surface/body.ts';
import type { WalkableName } from '../surface/options.ts';
import {
  fieldOptionsField,
  oneOf,
  scaleField,
  sideField,
  switchField,
  upField,
  walkableField,
} from './fields.ts';
import { layersSchema, scenerySchema } from './flocking-fields.ts';
import { checkCast, groupsSchema, placesSchema } from './group-fields.ts';

const VERSION = 1;

/** Detail that the viewer can add to an object's plain colours. */
const FINISH_NAMES = ['bark', 'foliage', 'grass'] as const;
export type FinishName = (typeof FINISH_NAMES)[number];

// Forward slashes work everywhere, so a scene written on Windows opens elsewhere.
const fileField = z
  .string('the name of a mesh file')
  .trim()
  .regex(/^\P{Cc}+$/u)
  .overwrite((name) => name.replaceAll('\\', '/'));

const objectsField = z.array(z.string('text'), 'a list of one or more object names').min(1).optional();

const surfaceSchema = z.strictObject(
  {
    file: fileField,
    objects: objectsField,
    scale: scaleField.default('auto'),
    side: sideField.default('front'),
    walkable: walkableField.default('all'),
    up: upField.default('auto'),
    fuse: switchField.default(true),
  },
  'an object such as {"file": "model.obj"}',
);

const renderSchema = z.strictObject(
  {
    file: fileField.optional(),
    objects: objectsField,
    opacity: z
      .record(z.string(), z.number('a number from 0 to 1').min(0).max(1), 'an object such as {"walls": 0.25}')
      .default({}),
    finish: z.record(z.string(), oneOf(FINISH_NAMES), 'an object such as {"trunk": "bark"}').optional(),
  },
  'an object such as {"file": "render.obj"}',
);

// Each field is the crowd option of the same name.
const plannersSchema = z.strictObject(
  {
    avoidance: oneOf(AVOIDANCE_NAMES).default(DEFAULT_CROWD_OPTIONS.avoidance),
    search: oneOf(SEARCH_NAMES).default(DEFAULT_CROWD_OPTIONS.search),
    lineOfSight: switchField.default(DEFAULT_CROWD_OPTIONS.lineOfSight),
    awayFromEdges: switchField.default(DEFAULT_CROWD_OPTIONS.awayFromEdges),
    corridors: switchField.default(DEFAULT_CROWD_OPTIONS.corridors),
    vision: switchField.default(DEFAULT_CROWD_OPTIONS.vision),
    flatPlanner: oneOf(FLAT_PLANNER_NAMES).default(DEFAULT_CROWD_OPTIONS.flatPlanner),
    fields: fieldOptionsField.prefault({}),
  },
  'an object such as {"avoidance": "social-forces"}',
);

const sceneSchema = z
  .strictObject(
    {
      version: z.literal(VERSION, `the number ${VERSION}`),
      title: z.string('text').optional(),
      credit: z.string('text').optional(),
      surface: surfaceSchema,
      render: renderSchema.prefault({}),
      places: placesSchema.default({}),
      groups: groupsSchema.prefault([{}]),
      layers: layersSchema.optional(),
      scenery: scenerySchema.optional(),
      planners: plannersSchema.prefault({}),
    },
    'an object with "version" and "surface"',
  )
  .transform((scene) => ({
    ...scene,
    title: scene.title ?? scene.surface.file,
    groups: scene.groups.map((group) => ({
      ...group,
      body: group.body ?? defaultBody(scene.surface.walkable),
    })),
  }))
  .superRefine(checkCast);

/** A scene.json with its defaults filled in. docs/scene-files.md describes each field. */
export type SceneFile = z.output<typeof sceneSchema>;

/** Reads a scene.json, or throws an InputError that names the file and each field at fault. */
export function parseSceneFile(bytes: Uint8Array, fileName: string): SceneFile {
  const json = parseJson(decodeText(bytes, fileName, 'JSON'), fileName);
  // Checked first: a newer file's other faults would only mislead.
  const newer = z.object({ version: z.int().gt(VERSION) }).safeParse(json);
  if (newer.success) {
    throw new InputError(
      `${fileName}: this is a version ${newer.data.version} scene file, and this release reads ` +
        `version ${VERSION}; update surface-crowd to open it`,
    );
  }
  const result = sceneSchema.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(`${fileName}: ${describeIssues(result.error.issues)}`);
}

/** Whoever asks for floors means people to walk on them. */
export function defaultBody(walkable: WalkableName | undefined): BodyName {
  return walkable === 'floors' ? 'person' : 'ant';
}

/** The body that the surface is fitted to: the first ant or person among the groups. */
export function fittedBody({ groups, surface }: SceneFile): BodyName {
  const [first] = groups.flatMap(({ body }) => BODY_NAMES.filter((name) => name === body));
  return first ?? defaultBody(surface.walkable);
}

/** The scene for a bare mesh: ants, on its front side, at an automatic scale. */
export function sceneForMesh(surfaceName: string, renderName?: string): SceneFile {
  // The names are those of real files, so they skip the tidying that typed names get.
  const scene = sceneSchema.parse({ version: VERSION, title: surfaceName, surface: { file: 'mesh' } });
  scene.surface.file = surfaceName;
  if (renderName !== undefined) scene.render.file = renderName;
  return scene;
}

function describeIssues(issues: z.core.$ZodIssue[]): string {
  const shown = 3;
  const faults = [...new Set(issues.flatMap(describeIssue))];
  const more = faults.length > shown ? [`and ${faults.length - shown} more`] : [];
  return [...faults.slice(0, shown), ...more].join('; ');
}

function describeIssue(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => `${z.core.toDotPath([...issue.path, key])} is not a known field`);
  }
  const field = z.core.toDotPath(issue.path) || 'the file';
  // A fault in the field that tells shapes apart comes with the whole shape as its input.
  const tag = issue.code === 'invalid_union' ? issue.discriminator : undefined;
  const input = tag ? (issue.input as Record<string, unknown>)[tag] : issue.input;
  if (input === undefined) return [`${field} is missing: it must be ${issue.message}`];
  return [`${field} must be ${issue.message}, not ${quote(input)}`];
}
