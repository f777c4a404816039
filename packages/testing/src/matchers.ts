import { optionError } from '@callsight/core/internal';
import type { CallExpectation, CallName } from './expectation.ts';
import { judgeCall, judgeTree, type Recorded, type Verdict } from './verdicts.ts';

declare global {
  // vitest's `expect` takes its methods from here too. Unlike a `declare module`, this needs no vitest to be installed.
  namespace Chai {
    interface Assertion {
      /** The recording has a call with this name and all that is `expected`. Needs `expect.extend(matchers)`. */
      toHaveCall(name: CallName, expected?: CallExpectation): void;
      /** The recording's calls are these: one name a line, children indented. Needs `expect.extend(matchers)`. */
      toHaveCallTree(tree: string): void;
    }
  }
}

/** Throws, since a mere failure would pass under `.not`. */
function recorded(received: unknown): Recorded {
  if (Array.isArray((received as Partial<Recorded> | null | undefined)?.roots)) return received as Recorded;
  throw optionError('the argument of expect()', received, 'a recording, from recordCalls() or await callsDuring()');
}

/**
 * Matchers for vitest's `expect`.
 *
 * @example
 * expect.extend(matchers);
 * expect(calls).toHaveCall('Catalog.find', { attributes: { 'callsight.cache.hit': true } });
 */
export const matchers: {
  toHaveCall(received: unknown, name: CallName, expected?: CallExpectation): Verdict;
  toHaveCallTree(received: unknown, tree: string): Verdict;
} = {
  toHaveCall: (received, name, expected) => judgeCall(recorded(received), name, expected),
  toHaveCallTree: (received, tree) => judgeTree(recorded(received), tree),
};
