import { expect, test } from 'vitest';
import { folderWith } from '../fixtures/support.ts';
import { resolveSettings } from './resolve.ts';

const resolve = (options: any = {}, file = '', env = {}) =>
  resolveSettings(options, env, folderWith({ 'callsight.yaml': file }), false);

const NOON = '2027-01-05T12:00Z';

test('until means the same in code, in the variable and in each spelling of the file', () => {
  const { sampling, functions } = resolve(
    {
      sampling: { rules: [{ match: 'a', until: new Date(NOON) }] },
      functions: [{ match: 'a', until: '2027-01-05T13:00+01:00', result: true }],
    },
    `
sampling:
  rules:
    - { match: a, until: 2027-01-05T12:00Z }
    - { match: a, until: "2027-01-05T12:00:00Z" }
    - match: a
      Until: 2027-01-05 07:00:00.00 -5
functions:
  - { match: a, until: !!timestamp 2027-01-05T12:00:00Z }`,
    { CALLSIGHT_SAMPLING: `{ rules: [{ match: a, until: ${NOON} }] }` },
  );
  expect([...sampling.rules, ...functions].map(({ until }) => String(until))).toEqual(Array(7).fill(NOON));
  expect(sampling.rules.map(({ rule }) => rule)).toEqual(Array(5).fill({}));
  expect(functions.map(({ options }) => options)).toEqual([{}, { result: true }]);
});

test.each([
  [{ functions: [{ match: 'a', until: '1h' }] }, '', /^callsight: functions\[0\].until is "1h", but a duration/],
  [{ sampling: { rules: [{ match: 'a', until: 5 }] } }, '', /^callsight: sampling.rules\[0\].until is 5, but must/],
  [{ sampling: { default: { until: NOON } } }, '', /It belongs in one of the "rules"/],
  [{}, 'functions:\n  - match: a\n    until: 2027-01-05', /:3: functions\[0\].until is "2027-01-05", but needs a time/],
  [{}, 'sampling:\n  rules:\n  - { match: a, until: 2027-01-05 12:00 }', /:3: .* Write "2027-01-05T12:00Z" for UTC/],
  [{}, 'functions: [{ match: a, until: 2027-02-30T12:00:00Z }]', /:1: .* no such time/],
  [{}, 'functions: [{ match: a, until: }]', /until is empty, but must be a single value, such as 2027/],
  [{}, `functions: [{ until: ${NOON} }]`, /has no "match" or "file"/],
  [{}, `functions: [{ match: a, expires: ${NOON} }]`, /Did you mean "until"\?/],
  [{}, 'sampling: { rules: [{ match: a, ttl: 1h }] }', /Did you mean "until"\?/],
  [{}, `sampling: { default: { until: ${NOON} } }`, /It belongs in one of the "rules"/],
  [{}, `sampling: { until: ${NOON} }`, /It belongs in one of the "rules"/],
])('%j with the file %j is refused', (options, file, message) => {
  expect(() => resolve(options, file)).toThrow(message);
});
