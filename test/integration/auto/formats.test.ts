// Bundles outlive the version that built them. Each sample is the same program, as a release has rewritten it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { outline } from '../../support/otlp.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const ANSWER = '2,4,ready,made,negative,read\n';
const sample = (format) => readFileSync(new URL(`fixtures/format-${format}.txt`, import.meta.url), 'utf8');

describe.each([1, 2])('a bundle in format %i', (format) => {
  test.each(NODES)('is observed on $version, and not rewritten again', async ({ command }) => {
    const env = { CALLSIGHT_INCLUDE: 'bundle.js', CALLSIGHT_LOG_LEVEL: 'silent' };
    const cwd = project({ 'bundle.js': sample(format) });
    const { stdout, stderr, collector } = await runApp(cwd, [...REGISTER, 'bundle.js'], env, command);
    expect([stdout, stderr]).toEqual([ANSWER, '']);
    expect(outline(collector.spans)).toEqual([
      'shop.total',
      '  shop.prices',
      '    shop.price',
      '    shop.price',
      '  shop.stored',
      '  shop.pages',
      '    shop.made',
      '  shop.price',
      '  shop.read',
    ]);
    expect(collector.spans.flatMap(({ attributes }) => attributes['error.type'] ?? [])).toEqual(['RangeError']);
  });

  test('runs without callsight', async () => {
    const { stdout } = await launch(['bundle.js'], { cwd: project({ 'bundle.js': sample(format) }) }).exited;
    expect(stdout).toBe(ANSWER);
  });
});

test('a bundle in format 1 says when its long stacks cannot be given room', async () => {
  const harden = "Object.defineProperty(Error, 'stackTraceLimit', { writable: false });";
  const { stderr } = await runApp(project({ 'bundle.js': harden + sample(1) }), [...REGISTER, 'bundle.js']);
  expect(stderr).toMatch(/stackTraceLimit cannot be raised/);
});
