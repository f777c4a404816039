import { expect, test } from 'vitest';
import { besideSdk } from '../sampling/sdk.ts';

test("an N+1 is named, kept and counted under the user's own SDK", async () => {
  const { result, stderr } = await besideSdk(`
    const added = [];
    const meter = Object.assign(Object.create(createNoopMeter()), {
      createCounter: (name) => ({ add: (value, attributes) => added.push([name, value, attributes]) }),
    });
    metrics.setGlobalMeterProvider({ getMeter: () => meter });
    registerWhole({ default: { ratio: 0, keepRepeats: 10 } });
    const query = (id) => manual('query', (span) => span.setAttribute('db.statement', "select a from t where b = 'CANARY" + id + "'"), { kind: 2 });
    const find = fn('find', query);
    const request = (times) => manual('GET /t', () => { for (let id = 0; id < times; id++) find(id); }, { kind: 1, attributes: { 'http.route': '/t' } });
    [4, 6, 12].forEach(request);
    report({ added, count: spans.length, top: spans.filter(({ kind }) => kind === 1).map(({ attributes }) => attributes) });`);
  const named = { 'http.route': '/t', 'callsight.repeats.query': 'select a from t where b = ?' };
  expect(stderr).toBe('');
  expect(result).toMatchObject({
    added: Array(2).fill(['callsight.repeated_queries', 1, { ...named, 'span.name': 'GET /t' }]),
    count: 25,
    top: [{ ...named, 'callsight.repeats.count': 12, 'callsight.kept': 'repeats' }],
  });
});
