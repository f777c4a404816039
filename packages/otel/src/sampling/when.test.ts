import { annotate } from '@callsight/core';
import { trace } from '@opentelemetry/api';
import { describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { engine } from '../sdk/engine.ts';
import { keep } from '../sdk/keep.ts';

const byTenant = { attributes: (tenant) => ({ tenant }) };
const acme = { match: 'pay', when: { tenant: 'acme' }, ratio: 1 };
const stateOf = (span) => span.spanContext().traceState?.serialize();
const isSampled = () => trace.getActiveSpan()?.spanContext().traceFlags === 1;

describe('when', () => {
  it.each(['attributes', 'labels'])('matches %s, and otherwise lets the next rule apply', (option) => {
    const { spans } = record({ default: 1, rules: [acme, { match: 'pay', ratio: 0 }] });
    const pay = fn('pay', undefined, { [option]: (tenant) => ({ tenant }) });
    for (const tenant of ['globex', 'acme', undefined]) pay(tenant);
    expect(spans.map((span) => [span.attributes.tenant, stateOf(span)])).toEqual([['acme', 'ot=th:0']]);
  });

  it('rescues the trace around an inner call that matches', () => {
    const { edges } = record({ default: 0, rules: [acme] });
    const root = fn('root', fn('pay', fn('db'), byTenant));
    root('globex');
    root('acme');
    expect(edges()).toEqual(['pay > db', 'root', 'root > pay (rule)']);
  });

  it('rescues at the moment of annotate(), once, and claims no threshold', () => {
    const { edges, spans } = record({ default: 0, rules: [{ when: { tenant: 'acme' }, ratio: 1 }] });
    const pay = fn('pay', (tenant) => {
      fn('before')();
      const before = isSampled();
      annotate({ tenant });
      annotate({ more: 1 });
      return [before, isSampled()];
    });
    expect(['globex', 'acme'].map((tenant) => fn('root', pay)(tenant))).toEqual([
      [false, false],
      [false, true],
    ]);
    expect(edges()).toEqual(['pay > before', 'root', 'root > pay (rule)']);
    expect(spans.map(stateOf).filter(Boolean)).toEqual([]);
    expect(engine.stats().rescued.rule).toBe(1);
  });

  it('sees what was set through the API, and brings back a call that a later rule dropped', () => {
    const { edges } = record({ rules: [acme, { match: 'pay', ratio: 0 }] });
    fn(
      'root',
      fn('pay', () => trace.getActiveSpan()?.setAttribute('tenant', 'acme')),
    )();
    expect(edges()).toEqual(['root', 'root > pay (rule)']);
  });

  it('holds a late match to its ratio and its limit', () => {
    const { named } = record({ default: 0, rules: [{ ...acme, ratio: 0.5, perSecond: 0.001 }] });
    const pay = fn('pay', () => annotate({ tenant: 'acme' }));
    fromUpstream({ sampled: false, randomness: '10000000000000' }, pay);
    expect(named('pay')).toHaveLength(0);
    for (let round = 0; round < 3; round++) fromUpstream({ sampled: false, randomness: 'f0000000000000' }, pay);
    expect(named('pay')).toHaveLength(1);
  });

  it('applies keepErrors from a late match', () => {
    const { spans } = record({ default: 0, rules: [{ match: 'pay', when: { bot: true }, keepErrors: false }] });
    const pay = fn('pay', (bot) => {
      annotate({ bot });
      throw new Error('declined');
    });
    for (const bot of [true, false]) attempt(() => pay(bot));
    expect(spans.map((span) => span.attributes.bot)).toEqual([false]);
  });

  it('gives each rule its own allowance, which a reload keeps', () => {
    const rules = ['hooli', 'globex'].map((tenant) => ({ ...acme, when: { tenant }, perSecond: 0.001 }));
    const { spans, setSampling } = record({ default: 0, rules });
    const pay = fn('pay', undefined, byTenant);
    for (const tenant of ['hooli', 'hooli', 'globex']) pay(tenant);
    setSampling({ default: 0, rules: [...rules, { ...acme, when: { tenant: 'initech' } }] });
    for (const tenant of ['hooli', 'initech']) pay(tenant);
    expect(spans.map((span) => span.attributes.tenant)).toEqual(['hooli', 'globex', 'initech']);
  });

  it('takes the first that holds among rules of several patterns, also past the limit of those that stay compiled', () => {
    const patterns = ['*', 'f*', 'f1*', '*7'];
    const rules = Array.from({ length: 400 }, (_, n) => ({
      match: patterns[n % 4],
      when: { tenant: n % 150 },
      maxPerTrace: n,
    }));
    record({ rules: rules.toSpliced(300, 0, { match: 'f2*', maxPerTrace: 999 } as never) });
    for (let id = 0; id < 120; id++) {
      const name = `f${id}`;
      const own = engine.rules.forSite({ name, options: {} });
      const named = rules.filter(
        ({ match }, n) => new RegExp(`^${match?.replace('*', '.*')}$`).test(name) && (n < 300 || name[1] !== '2'),
      );
      const tenants = Array.from({ length: 150 }, (_, tenant) => tenant);
      expect(tenants.map((tenant) => own.choices?.({ tenant })?.maxPerTrace)).toEqual(
        tenants.map((tenant) => named.find(({ when }) => when.tenant === tenant)?.maxPerTrace),
      );
    }
  });

  it('leaves a function that it does not name with nothing to check', () => {
    record({ rules: [acme] });
    expect(['pay', 'other'].map((name) => engine.rules.forSite({ name, options: {} }).choices)).toEqual([
      expect.any(Function),
      undefined,
    ]);
  });

  it('says so when redaction hides the value', () => {
    const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
    record({ default: 0, rules: [{ match: 'pay', when: { password: 'x' }, ratio: 1 }] });
    fn('pay', () => annotate({ password: 'x' }))();
    expect(stderr.mock.calls.join()).toMatch(/"password", which is redacted before rules see it/);
    stderr.mockRestore();
  });
});

describe('keep()', () => {
  it('rescues the running trace', () => {
    const { edges } = record({ default: 0 });
    fn('root', () => [fn('before')(), fn('pay', () => [keep(), keep()])(), fn('after')()])();
    expect(edges()).toEqual(['root', 'root > after', 'root > before', 'root > pay (manual)']);
    expect(engine.stats().rescued.manual).toBe(1);
  });

  it('changes nothing in a sampled trace, or outside any', () => {
    const { edges } = record();
    keep();
    fn('root', keep)();
    expect(edges()).toEqual(['root']);
  });

  it('stays within the rescue budget', () => {
    const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { spans } = record({ default: 0, limits: { rescuesPerSecond: 1 } });
    const root = fn('root', keep);
    for (let round = 0; round < 100; round++) root();
    expect(spans.length).toBeLessThan(20);
    expect(engine.stats().cut.rescuesPerSecond).toBe(100 - spans.length);
    stderr.mockRestore();
  });
});

describe('rates of an inner function', () => {
  it.each([{ minPerSecond: 0.001 }, { minPerSecond: 0.002, ratio: 0 }])(
    '%j rescues a trace, with no threshold',
    (rule) => {
      const { edges, spans } = record({ default: 0, rules: [{ match: 'rare', ...rule }] });
      const root = fn('root', fn('rare'));
      for (let round = 0; round < 5; round++) root();
      expect(edges()).toEqual(['root', 'root > rare (rule)']);
      expect(spans.map(stateOf)).toEqual([undefined, undefined]);
    },
  );

  it('minPerSecond leaves the threshold of a sampled trace alone', () => {
    const { spans } = record({ rules: [{ match: 'rare', minPerSecond: 1 }] });
    fromUpstream({ ot: 'th:8' }, fn('rare'));
    expect(spans.map(stateOf)).toEqual(['ot=th:8,vendor=x']);
  });

  it('minPerSecond in the default is only for roots, and does not undo a mute', () => {
    const { edges } = record({ default: { ratio: 0, minPerSecond: 0.001 }, rules: [{ match: 'health', ratio: 0 }] });
    for (const name of ['a', 'a', 'b', 'health']) fn(name, fn(`in ${name}`))();
    expect(edges()).toEqual(['a', 'a > in a', 'b', 'b > in b']);
  });

  it('a span keeps the threshold that it passed, although the target has moved on', () => {
    const { named } = record({ rules: [{ match: 'moving', targetPerSecond: 0.001 }] });
    const inner = fn('moving');
    const outer = fn('moving', () => Array.from({ length: 200 }, inner));
    fromUpstream({ randomness: 'ffffffffffffff' }, outer);
    const states = named('moving').map(stateOf);
    expect(states.at(-1)).toBe('ot=th:0');
    expect(states.at(-2)).toMatch(/^ot=th:f/);
  });
});

it('takes a ratio or a target from the first place that has either', () => {
  record({ default: { targetPerSecond: 10 }, rules: [{ match: 'own', targetPerSecond: 5 }] });
  const rateOf = (name, sample?) => {
    const { ratio, targetPerSecond } = engine.rules.forSite({ name, options: { sample } }).effective;
    return [ratio, targetPerSecond];
  };
  expect([rateOf('f'), rateOf('f', 0.5), rateOf('own', 0.5)]).toEqual([
    [undefined, 10],
    [0.5, undefined],
    [1, 5],
  ]);
});

describe("Jaeger's strategy", () => {
  const tagsOf = ({ name, attributes }) => [name, attributes['sampler.type'], attributes['sampler.param']];
  const follow = (fallback, operations = {}) =>
    engine.setRules({ remote: { default: fallback, operations: new Map(Object.entries(operations)) } });

  it('marks the root spans that it decided, and no others', () => {
    const { spans } = record({ rules: [{ match: 'local', ratio: 1 }] });
    follow({ ratio: 0, minPerSecond: 0.001 }, { listed: { ratio: 1 } });
    fn('listed', fn('inner'))();
    fn('local')();
    fromUpstream({}, fn('listed'));
    for (let round = 0; round < 2; round++) fn('unlisted')();
    fn('unlisted', keep)();
    follow({ ratio: 1, perSecond: 5 });
    fn('limited')();
    expect(spans.map(tagsOf)).toEqual([
      ['inner', undefined, undefined],
      ['listed', 'probabilistic', 1],
      ['local', undefined, undefined],
      ['listed', undefined, undefined],
      ['unlisted', 'lowerbound', 0],
      ['unlisted', undefined, undefined],
      ['limited', 'ratelimiting', 5],
    ]);
  });

  it('leaves the first calls to a high rate, and not to the lower bound', () => {
    const { spans } = record();
    follow({ ratio: 0.2, minPerSecond: 0.001 });
    for (let index = 0; index < 200; index++) fn(`new${index}`)();
    expect(new Set(spans.map((span) => tagsOf(span)[1]))).toEqual(new Set(['probabilistic']));
  });

  it('applies an adaptive rate only where a trace starts', () => {
    const { edges } = record();
    follow({ ratio: 0, minPerSecond: 0.001 }, { often: { ratio: 0 }, seldom: { ratio: 1 } });
    fromUpstream({ sampled: false }, fn('seldom'));
    fromUpstream({ sampled: true }, fn('often'));
    expect(edges()).toEqual(['remote > often']);
  });
});
