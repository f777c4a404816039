import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../../support/child.ts';
import { BUILDS, compile, FIXTURES } from './compilers.ts';

describe.each(BUILDS)('$mode decorators, compiled by $compiler', (build) => {
  const legacy = build.mode === 'legacy';
  let compiled: ReturnType<typeof compile>;
  beforeAll(() => {
    compiled = compile(build, [
      'report.ts',
      'members.ts',
      'wrong.ts',
      'accessor.ts',
      legacy ? 'guard.ts' : 'standard.ts',
    ]);
  });
  afterAll(() => compiled.remove());

  async function run(file: string) {
    const { code, stdout, stderr } = await launch(['--enable-source-maps', file], { cwd: compiled.folder }).exited;
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  test('every member gives the same results, calls and place', async () => {
    const { results, calls } = await run('members.js');
    expect(results).toEqual([
      ...[10, 20, 11, [10], 10, 'open', 'closed', 'fee', 'hidden', 7, 1, 2],
      ...['a[Cart.stacked](b[Cart.stacked](x))', 'a[Cart.composed](b[Cart.composed](x))'],
      ...['field', 'created', 3, 4, false, 5, 'c[Till.ring](x)', 'add', 1],
    ]);
    // Each row has the name, the line that declares the member or its class, and the attributes.
    const expected: [string, string, object?][] = [
      ['Cart.total', '  total()'],
      ['Cart.total', '  total()'],
      ['Cart.add', '  async add(', { 'callsight.args.0': 1 }],
      ['Cart.items', '  *items('],
      ['Cart.pages', '  async *pages('],
      ['Cart.set limit', '  set limit('],
      ['renamed', '  static open('],
      ['Cart.close', '  static close('],
      ['Cart.fee', '  static fee'],
      ['Cart.[hidden]', '  [hidden]('],
      ['Cart.get size', '  get size('],
      ['Cart.first', '  first(', { shared: true }],
      ['Cart.second', '  second(', { shared: true }],
      ['Cart.stacked', '  stacked('],
      ['Cart.composed', '  composed('],
      ['stock.create', 'class Inventory', { from: 'class', 'callsight.result': 'created' }],
      ['stock.count', 'class Inventory', { from: 'class', 'callsight.result': 3 }],
      ['stock.reserve', '  reserve(', { from: 'member', 'callsight.result': 4 }],
      ['Shelf.get height', 'class Shelf'],
      ['Till.ring', 'class Till'],
    ];
    expect(calls.map(({ file, line, ...call }: any) => call)).toEqual(
      expected.map(([name, , attributes]) => ({ name, ...attributes })),
    );
    const source = readFileSync(join(FIXTURES, 'members.ts'), 'utf8').split('\n');
    for (const [index, [name, declaration]] of expected.entries()) {
      const { file, line } = calls[index];
      // SWC leaves the code that applies decorators out of its source maps, so only the file can be relied on.
      if (build.compiler.startsWith('swc')) {
        expect(file, name).toMatch(/members\.[jt]s$/);
        continue;
      }
      const declared = source.findIndex((text) => text.startsWith(declaration)) + 1;
      expect(file, name).toBe(join(compiled.folder, 'members.ts'));
      expect([declared - 1, declared], name).toContain(line);
    }
  });

  // In legacy mode SWC leaves a decorator on an `accessor` uncompiled.
  if (!legacy || build.compiler !== 'swc') {
    test('an accessor is a getter and a setter', async () => {
      expect(await run('accessor.js')).toMatchObject({
        results: ['new'],
        calls: [{ name: 'Label.set text' }, { name: 'Label.get text' }],
      });
    });
  }

  if (legacy) {
    test('a role guard still refuses, with its metadata above or below ours', async () => {
      // esbuild emits no type metadata.
      const type = build.compiler === 'esbuild' ? null : 'Number';
      expect((await run('guard.js')).results).toEqual(
        ['above', 'below', 'between', 'byClass'].map((name) => [name, false, true, type]),
      );
    });

    test('an instance field is an error that names the form to use', async () => {
      expect((await run('wrong.js')).results[0]).toMatch(/Form\.submit .* Write "submit = observe\(/);
    });
  } else {
    test('accessors, fields and private members', async () => {
      const { results, calls } = await run('standard.js');
      expect(results).toEqual([
        2,
        1,
        111,
        'a[Vault.composed](b[Vault.composed](x))',
        'unlocked',
        'key',
        'audited',
        'a[Vault.stacked](b[Vault.stacked](c[Vault.stacked](x)))',
      ]);
      const members = ['set level', 'get level', 'open', 'get level', 'open', 'get code', 'composed'];
      expect(calls.map((call: any) => call.name)).toEqual(
        [...members, '#unlock', 'get #key', '#audit', 'stacked'].map((member) => `Vault.${member}`),
      );
    });

    test('a field that holds no function is an error that names the form to use', async () => {
      expect((await run('wrong.js')).results).toEqual(['sent', expect.stringContaining('write "accessor title"')]);
    });
  }
});
