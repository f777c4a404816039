import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { project, ROOT } from '../support/child.ts';
import { startCollector } from '../support/collector.ts';
import { type Build, build, configurationProblems, configurationsIn, examplesIn } from './examples.ts';

describe('the manual', () => {
  const examples = examplesIn(ROOT);
  let built: Build;
  beforeAll(() => {
    built = build(examples);
  });
  afterAll(() => built.remove());

  for (const example of examples) {
    test(`${example.page}:${example.line} type-checks and runs`, async () => {
      expect(await built.problems(example)).toBe('');
    });
  }

  for (const { page, line, code } of configurationsIn(ROOT)) {
    test(`${page}:${line} passes callsight check`, async () => {
      expect(await configurationProblems(code)).toBe('');
    });
  }
});

const fenced = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

test('each kind of bad example is found', async () => {
  const other = await startCollector();
  const blocks: [string, string, RegExp][] = [
    [
      'ts',
      '// cart.ts\nimport { observe } from "callsight";\nexport class Cart { @observe size() { return 1; } }',
      /^$/,
    ],
    ['ts', 'import { Cart } from "./cart.ts";\nnew Cart().size();', /^$/],
    ['js', 'const { observe } = require("callsight");\nobserve((x) => x)(1);', /^$/],
    ['ts', `const options = { endpoint: '${other.url}' };\nawait fetch(options.endpoint);`, /^$/],
    ['ts', 'import { test } from "vitest";\ntest("passes", () => {});', /^$/],
    ['ts', 'import { expect, test } from "vitest";\ntest("fails", () => expect(1).toBe(2));', /expected 1 to be 2/],
    ['ts', 'export const count: number = "1";', /TS2322/],
    ['js', 'import { observe } from "callsight";\nobserve({ sampel: 1 });', /error TS/],
    ['ts', 'throw new Error("broken");', /ended with 1:[\s\S]*broken/],
    ['ts', `await fetch('${other.url}').catch(() => {});`, /may not connect/],
  ];
  const examples = examplesIn(
    project({ 'docs/a.md': blocks.map(([language, code]) => fenced(language, code)).join('\n') }),
  );
  const built = build(examples);
  onTestFinished(built.remove);
  for (const [index, [, code, expected]] of blocks.entries())
    expect(await built.problems(examples[index]), code).toMatch(expected);
  expect(other.requests).toEqual([]);
});

test('a bad configuration file is found', async () => {
  const [bad] = configurationsIn(
    project({ 'README.md': fenced('yaml', '# callsight.yaml\nsampling: { default: { ratio: 7 } }') }),
  );
  expect(await configurationProblems(bad.code)).toContain('ratio');
});
