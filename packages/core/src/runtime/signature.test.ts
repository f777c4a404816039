import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeldArguments } from '../calls/held-arguments.ts';
import { namesByPosition, readSignature } from './signature.ts';

test.each([
  ['function f(a, b) {}', 'a b'],
  ['a => b(c)', 'a'],
  ['async a => b(c)', 'a'],
  ['async => b(c)', 'async'],
  ['() => f(a)', ''],
  ['async *[key(1)](a, ...rest) {}', 'a rest'],
  ["'a(b'(größe, $) {}", 'größe $'],
  ['set price(/* cents, */ value) {}', 'value'],
  ['function /* (no) */ f(a // ), b\n, c,) {}', 'a c'],
  ['function ({ a, b: { c = 1 }, [k]: hidden, "d-e": f, ...others }, [, g, ...h]) {}', 'a c f others g h'],
  ['function f(a        , b         = 1)         {}', 'a b'],
  ['function () { [native code] }', ''],
  ['function f(a, b = `unfinished ${', 'a b'],
])('%s declares "%s"', (source, names) => {
  expect(readSignature(source).map(({ name }) => name)).toEqual(names.split(' ').filter(Boolean));
});

test('a pattern has no name among the positions', () => {
  expect([...namesByPosition(readSignature('(a, { b }, c = 1, ...d)'))]).toEqual(['a', undefined, 'c', '...d']);
});

const DEFAULTS = [
  '1',
  '"),{"',
  "'\\',]'",
  '/[,)/]\\/,/g',
  '4 / 2',
  '(6) / 3 / 1',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a template.
  '`,)${[1, `}${2}`].join()}$,\\``',
  '(x, y) => { return /},/; }',
  '{ a: [1, 2], b() {} }',
  '/* , */ 2 // )\n',
];

/** Each makes its text, and a value that fits it, from a source of fresh names. */
const { pattern } = fc.letrec<any>((tie) => ({
  pattern: fc
    .tuple(
      fc.oneof({ maxDepth: 3 }, tie('name'), tie('list'), tie('record')),
      fc.option(fc.constantFrom(...DEFAULTS), { freq: 2 }),
    )
    .map(([make, fallback]: any) => (fresh) => {
      const [text, value] = make(fresh);
      return [fallback ? `${text} = ${fallback}` : text, value];
    }),
  name: fc.constant((fresh) => {
    const name = fresh();
    return [name, `value of ${name}`];
  }),
  list: fc
    .tuple(fc.array(fc.option(tie('pattern')), { maxLength: 3 }), fc.boolean())
    .map(([items, rest]: any) => (fresh) => {
      const made = items.map((make) => make?.(fresh) ?? ['', 'skipped']);
      return [
        `[${made.map(([text]) => `${text},`).join('')}${rest ? `...${fresh()}` : ''}]`,
        [...made.map(([, value]) => value), 1, 2],
      ];
    }),
  record: fc.tuple(fc.array(tie('pattern'), { maxLength: 3 }), fc.boolean()).map(([items, rest]: any) => (fresh) => {
    const made = items.map((make, index) => {
      const [text, value] = make(fresh);
      const shorthand = index === 0 && /^v\d+/.exec(text)?.[0];
      return shorthand
        ? [text, shorthand, value]
        : [`${index === 1 ? '"k,1"' : `k${index}`}: ${text}`, index === 1 ? 'k,1' : `k${index}`, value];
    });
    const value = Object.fromEntries([...made.map(([, ...entry]) => entry), ['extra', 1]]);
    return [`{ ${made.map(([text]) => `${text}, `).join('')}${rest ? `...${fresh()}` : ''} }`, value];
  }),
}));

test('any list of parameters gives the names and values that the function itself sees', async () => {
  await fc.assert(
    fc.property(fc.array(pattern, { maxLength: 4 }), fc.boolean(), (parameters: any[], rest) => {
      const names: string[] = [];
      const fresh = () => names[names.push(`v${names.length}`) - 1];
      const made = parameters.map((make) => make(fresh));
      const list = [...made.map(([text]) => text), ...(rest ? [`...${fresh()}`] : [])].join();
      const source = `(${list}) => ({ ${names.join()} })`;
      const args = [...made.map(([, value]) => value), 'more'];
      const bindings = readSignature(source);
      const values = new HeldArguments({ bindings }, args).read();
      const read = Object.fromEntries(bindings.map(({ name }, index) => [name, values[index]]));
      expect(read, source).toEqual(new Function(`return ${source}`)()(...args));
    }),
    { seed: 26, numRuns: 1000 },
  );
});

test('any text is read to its end', async () => {
  const piece = fc.constantFrom(...'( ) [ ] { } ` ${ / \\ " \' , : = ... a => /* */ //'.split(' '), ' ', '\n');
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => Array.isArray(readSignature(pieces.join('')))),
    { seed: 26, numRuns: 5000 },
  );
});
