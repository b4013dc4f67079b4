import * as z from 'zod';
import { didYouMean } from '../../common/nearest-name.ts';
import { quote } from '../../common/quote.ts';

const MOST_SHOWN = 3;
/** Longer keys are cut short in a message. */
const LONGEST_KEY = 40;

/** One line that names each field at fault, and what was probably meant. */
export function describeFaults(issues: readonly z.core.$ZodIssue[]): string {
  // A misspelt key explains the field that is missing, so it goes first.
  const isUnknownKey = ({ code }: z.core.$ZodIssue): number => Number(code === 'unrecognized_keys');
  const sorted = issues.toSorted((first, second) => isUnknownKey(second) - isUnknownKey(first));
  const faults = [...new Set(sorted.flatMap(describeFault))];
  const more = faults.length > MOST_SHOWN ? [`and ${faults.length - MOST_SHOWN} more`] : [];
  return [...faults.slice(0, MOST_SHOWN), ...more].join('; ');
}

function describeFault(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(' ');
    return issue.keys.map((key) => {
      const advice = didYouMean(key, known) || ` (those are ${known.join(', ')})`;
      return `${nameOf([...issue.path, key])} is not a known field${advice}`;
    });
  }
  const field = nameOf(issue.path);
  // A fault in the field that tells shapes apart comes with the whole shape as its input.
  const tag = issue.code === 'invalid_union' ? issue.discriminator : undefined;
  const input = tag ? (issue.input as Record<string, unknown>)[tag] : issue.input;
  if (input === undefined) return [`${field} is missing: it must be ${issue.message}`];
  const advice = typeof input === 'string' ? didYouMean(input, choicesOf(issue)) : '';
  return [`${field} must be ${issue.message}, not ${quote(input)}${advice}`];
}

function nameOf(path: readonly PropertyKey[]): string {
  const shorten = (key: PropertyKey): PropertyKey =>
    typeof key === 'string' && key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}...` : key;
  return z.core.toDotPath(path.map(shorten)) || 'the file';
}

/** The names that would have been accepted. */
function choicesOf(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'invalid_value') return issue.values.filter((value) => typeof value === 'string');
  if (issue.code !== 'invalid_union') return [];
  return 'options' in issue && issue.options
    ? issue.options.map(String)
    : issue.errors.flat().flatMap(choicesOf);
}
