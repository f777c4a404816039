import { observe } from '@callsight/core';
import { describeTransparency } from '../../core/src/fixtures/transparency.ts';
import { authorize, cache, fallback, rateLimit, repeat, retry, timeout, toResult, validate } from './index.ts';

/** A policy that acts on the outcome has to start a thenable, and makes a promise for each call. */
const SETTLES = 'hands back a thenable untouched|keeps returning one promise';
/** Such a policy refuses a generator, whose outcome comes too late. */
const NO_GENERATORS = 'generator';
/** One that acts first does so at a generator's first step, so the original is called only then. */
const AT_FIRST_STEP = 'binds its parameters when it is called';

const POLICIES: [string, () => any, string[]][] = [
  ['cache', () => cache(), ['hands back a thenable untouched', NO_GENERATORS]],
  ['retry', () => retry({ delay: 0, when: () => true }), [SETTLES, NO_GENERATORS]],
  ['timeout', () => timeout('1h'), [SETTLES, NO_GENERATORS]],
  ['rateLimit', () => rateLimit({ limit: 1000 }), [AT_FIRST_STEP]],
  ['authorize', () => authorize(() => true), [AT_FIRST_STEP]],
  ['validate of arguments', () => validate({ args: [() => true] }), [AT_FIRST_STEP]],
  ['validate of the result', () => validate({ result: () => true }), [SETTLES, NO_GENERATORS]],
  ['fallback', () => fallback(0, { when: () => false }), [SETTLES, NO_GENERATORS]],
  ['repeat', () => repeat(1), [SETTLES, AT_FIRST_STEP]],
  [
    'toResult',
    () => toResult(),
    [SETTLES, NO_GENERATORS, 'same result|same value|same kind|promise reachable|^new|built-in'],
  ],
];

for (const [name, policy, changes] of POLICIES) {
  const except = new RegExp(changes.join('|'));
  describeTransparency(name, (fn) => policy()(fn), { except });
  describeTransparency(`${name} both under and above observe`, (fn) => observe(policy()(observe(fn))), { except });
}
