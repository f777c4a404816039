import { closest, optionError } from '@callsight/core/internal';
import {
  type CallExpectation,
  type CallName,
  checkExpectation,
  checkName,
  differences,
  matches,
  shown,
} from './expectation.ts';
import type { RecordedCall } from './recorded-call.ts';
import { outline, parseOutline, report } from './tree.ts';

const MAX_NEAR_MISSES = 5;

/** What an assertion looks at. */
export interface Recorded {
  readonly all: readonly RecordedCall[];
  readonly roots: readonly RecordedCall[];
}

/** The answer to an assertion, in the form that `expect.extend` takes. A passing one has the message for `.not`. */
export interface Verdict {
  pass: boolean;
  message(): string;
  actual?: string;
  expected?: string;
}

function indented(text: string): string {
  return text.replace(/^/gm, '  ');
}

function withTree({ roots }: Recorded, lines: readonly string[]): string {
  return `${lines.join('\n')}\n\nRecorded calls:\n${indented(report(roots))}`;
}

function counted(count: number): string {
  return `${count} ${count === 1 ? 'call' : 'calls'}`;
}

export function judgeCall(recorded: Recorded, name: CallName, expected: CallExpectation = {}): Verdict {
  checkName('the name', name);
  checkExpectation(expected);
  const { times, ...traits } = expected;
  const named = recorded.all.filter((call) => matches(call.name, name));
  const misses = named.map((call) => differences(call, traits));
  const count = misses.filter((found) => found.length === 0).length;
  const pass = times === undefined ? count > 0 : count === times;
  const message = (): string => {
    const keys = Object.keys(traits);
    const subject = `of ${shown(name)}${keys.length > 0 ? ` with the given ${keys.join(', ')}` : ''}`;
    if (pass) {
      const unwanted = times === undefined ? 'no call' : `other than ${counted(times)}`;
      return withTree(recorded, [`Expected ${unwanted} ${subject}, but found ${count}.`]);
    }
    const lines = [`Expected ${times === undefined ? 'a call' : counted(times)} ${subject}, but found ${count}.`];
    const near = misses.flatMap((found, at) => (found.length > 0 ? [`  call ${at + 1}: ${found.join('; ')}`] : []));
    if (count < (times ?? 1)) lines.push(...near.slice(0, MAX_NEAR_MISSES));
    const known = [...new Set(recorded.all.map((call) => call.name))];
    const guess = named.length === 0 && typeof name === 'string' && closest(name, known);
    if (guess) lines.push(`Did you mean ${shown(guess)}?`);
    return withTree(recorded, lines);
  };
  return { pass, message };
}

export function judgeTree(recorded: Recorded, tree: string): Verdict {
  if (typeof tree !== 'string') throw optionError('the tree', tree, 'a string with one name a line, children indented');
  const [found, wanted] = [outline(recorded.roots), parseOutline(tree)];
  const [actual, expected] = [found.join('\n'), wanted.join('\n')];
  const pass = actual === expected;
  const message = (): string => {
    if (pass) return withTree(recorded, ['Expected any other call tree than this.']);
    const differing = wanted.findIndex((line, at) => line !== found[at]);
    const line = (differing < 0 ? wanted.length : differing) + 1;
    return withTree(recorded, [
      `The call tree differs from line ${line} on.`,
      '',
      'Expected:',
      indented(expected || '(no calls)'),
    ]);
  };
  return { pass, message, actual, expected };
}
