import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { REGISTER, type Run, run } from '../../integration/stacks/serve.ts';
import { install, pack } from '../../support/installed.ts';
import { outline } from '../../support/otlp.ts';
import { expectNoCanary, FORMS, named, type Program, runProgram, runUnchanged, sourceOf } from './harness.ts';

const apps: Record<string, string> = {};

beforeAll(async () => {
  const servers = ['graphql-yoga@6.2.0', 'mercurius@16.14.2', 'fastify@5.12.10', 'graphql-jit@0.10.2'];
  apps[16] = await install([await pack(), 'graphql@16.16.0', '@apollo/server@5.5.4', ...servers]);
  apps[17] = await install([await pack(), 'graphql@17.2.0', ...servers]);
  apps['jit 0.8'] = await install([await pack(), 'graphql@16.16.0', 'graphql-jit@0.8.7']);
});

const SCHEMA = `
  enum Size { SMALL }
  input Card { number: Int!, size: Size, tags: [String!] }
  interface Thing { id: ID }
  type Box implements Thing { id: ID }
  type Item { name: String, price: Int }
  type Query {
    item(id: ID): Item, broken: [Item], gone: Int, pay(card: Card, n: Int, size: Size, on: Boolean): Int
    int: Int, size: Size, text: String, thing: Thing, box: Box, raw: Int
  }
  type Subscription { tick: Int }`;

/** `resolvers` serves as the root value, and as the resolvers of `Query` and `Subscription`. */
function program(body: string, imports: Program['imports'] = {}): Program {
  return {
    imports: { graphql: '{ buildSchema, graphql, execute, executeSync, subscribe, parse, GraphQLError }', ...imports },
    body: `
      const typeDefs = ${JSON.stringify(SCHEMA)};
      const schema = buildSchema(typeDefs);
      const span = (name, fn = () => {}) => observe(fn, { name })();
      const resolvers = {
        item: () => sleep(1).then(() => span('load', () => ({ name: 'CANARY', price: 1 }))),
        broken: () => [{}, { price() { throw new RangeError('no price'); } }],
        gone() { throw new GraphQLError('item not found', { extensions: { code: 'GONE' } }); },
        pay: () => 1,
        async *tick() {
          yield { tick: () => span('push', () => 1) };
          yield { tick() { throw new TypeError('no tick'); } };
        },
      };
      const show = (value) => console.log(JSON.stringify(value));
      const ask = (source, variableValues) =>
        graphql({ schema, source, variableValues, rootValue: resolvers, contextValue: Object.freeze({}) }).then(show);
      const post = (url, query, headers) => fetch(url, {
        method: 'POST', body: JSON.stringify({ query }), headers: { 'content-type': 'application/json', ...headers },
      }).then(async (response) => console.log(response.status, (await response.text()).replace(/"stacktrace".*?"\\]/g, '')));
      ${body}`,
  };
}

const ITEM = `await span('request', async () => {
  await ask('query Item($id: ID) { a: item(id: $id) { name } b: item(id: "CANARY") { price } }', { id: 'CANARY' });
  const args = { schema, document: parse('query A { pay } query B { pay }'), operationName: 'B', rootValue: resolvers };
  show([execute(args), executeSync(args), execute.length, execute.name]);
  span('after');
});`;
const ITEM_TRACE = ['request', '  query Item', '    load', '    load', '  query B', '  query B', '  after'];
const RATIO_0 = { CALLSIGHT_SAMPLING: '0' };

function failures({ spans }: Run) {
  return spans
    .filter(({ status, scope }) => status.code === 2 && scope === 'callsight-graphql')
    .sort((a, b) => Number(a.start - b.start));
}

async function writeWrongValues(cwd: string): Promise<void> {
  const text = fc.tuple(fc.string(), fc.string()).map((ends) => ends.join('CANARY'));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.array(tie('value'), { minLength: 1, maxLength: 2 }),
      fc.dictionary(fc.constantFrom('number', 'size', 'tags', 'other'), tie('value'), { minKeys: 1 }),
    ),
  }));
  writeFileSync(join(cwd, 'values.json'), JSON.stringify(await fc.sample(value, { seed: 7, numRuns: 25 })));
}

const LITERAL = `const literal = (value) => JSON.stringify(value).replace(/"(number|size|tags|other)":/g, '$1:');`;

describe.each(['16', '17'])('graphql %s', (version) => {
  test.each(FORMS)('an operation is one span with its name and no values, in %s', async (_, form) => {
    const got = await runUnchanged(apps[version]!, program(ITEM), { form });
    expect(outline(got.spans)).toEqual(ITEM_TRACE);
    expect(named(got, 'query Item')[0]?.attributes).toEqual({
      'graphql.operation.type': 'query',
      'graphql.operation.name': 'Item',
    });
    expectNoCanary(got);
  });

  test("an error in the result is a failure, with the resolver's own error and its field", async () => {
    const body = `for (const query of ['{ pay }', '{ gone }', 'query All { gone broken { price } }'])
      await span('request', () => ask(query));`;
    const config = 'errors: unhandled\nexpectedErrors: [GONE]';
    const got = await runUnchanged(apps[version]!, program(body), { env: RATIO_0, config });
    expect(outline(got.spans)).toEqual(['request', '  query All']);
    expect(failures(got)).toMatchObject([
      {
        attributes: { 'error.type': 'RangeError', 'graphql.error.count': 2, 'graphql.error.path': 'broken.1.price' },
        events: [{ attributes: { 'exception.stacktrace': expect.stringContaining('main.mjs') } }],
      },
    ]);
    expect(got.logs.map(({ body }) => body)).toEqual(['query All failed']);
  });

  test('a request that is refused is a failure, unless 4xx is expected', async () => {
    const body = `try { parse('{'); } catch {}
      for (const query of ['{ pay(n: 1 "CANARY") }', 'query Typo { itme }', 'query Pay($n: Int) { pay(n: $n) }'])
        await span('request', () => ask(query, { n: 'CANARY' }));`;
    const got = await runUnchanged(apps[version]!, program(body), { env: RATIO_0 });
    expect(failures(got).map(({ name, status }) => [name, status.message])).toEqual([
      ['GraphQL Operation', expect.stringContaining('Syntax Error: ?')],
      ['query Typo', expect.stringContaining('Cannot query field "itme"')],
      ['query Pay', expect.stringMatching(/Variable "\$n" (got|has) invalid value \?/)],
    ]);
    const expected = await runProgram(apps[version]!, program(body), { env: RATIO_0, config: 'expectedErrors: [4xx]' });
    expect(expected.spans).toEqual([]);
  });

  test('no wrong value gets into an error, as a variable, a literal or a result', async () => {
    await writeWrongValues(apps[version]!);
    const body = `
      ${LITERAL}
      schema.getType('Box').isTypeOf = () => false;
      for (const value of JSON.parse(readFileSync('values.json', 'utf8'))) {
        for (const [name, type] of Object.entries({ card: 'Card', n: 'Int', size: 'Size', on: 'Boolean' })) {
          const inline = '{ pay(' + name + ': ' + literal(value) + ') }';
          await span('request', () => ask('query ($v: ' + type + ') { pay(' + name + ': $v) }', { v: value }));
          await span('request', () => ask(inline));
          await span('request', () => execute({ schema, document: parse(inline) }));
        }
        Object.assign(resolvers, { int: value, size: value, text: [value], thing: { value }, box: { value }, raw() { throw value; } });
        for (const field of ['int', 'size', 'text', 'thing { id }', 'box { id }', 'raw']) await ask('{' + field + '}');
        await span('request', () => ask('{ pay(n: 1 ' + literal(value) + ') }'));
      }`;
    const got = await runProgram(apps[version]!, program(body, { 'node:fs': '{ readFileSync }' }));
    expect(failures(got).length).toBeGreaterThan(450);
    expectNoCanary(got);
  });

  test('each event of a subscription begins a trace, which links to its reader', async () => {
    const body = `await span('socket', async () => {
      for await (const event of await subscribe({ schema, document: parse('subscription Ticks { tick }'), rootValue: resolvers })) show(event);
    });`;
    const got = await runUnchanged(apps[version]!, program(body));
    const name = 'subscription Ticks';
    expect(outline(got.spans)).toEqual(['socket', `  ${name}`, name, '  push', name]);
    expect(failures(got)).toMatchObject([
      { attributes: { 'error.type': 'TypeError' }, links: [{ spanId: named(got, 'socket')[0]?.spanId }] },
    ]);
  });

  const QUERIES = `for (const query of ['query Item { item { name } }', 'query All { broken { price } }']) await post(url, query);`;
  const underMercurius = (jit: number, body: string) =>
    program(
      `const { tick, ...Query } = resolvers;
      const app = fastify().register(mercurius, { schema: typeDefs, resolvers: { Query }, jit: ${jit} });
      const url = (await app.listen({ host: '127.0.0.1', port: 0 })) + '/graphql';
      ${body}
      await app.close();`,
      { fastify: 'fastify', mercurius: 'mercurius' },
    );
  const SERVERS: Record<string, Program> = {
    Yoga: program(
      `const { tick, ...Query } = resolvers;
      const yoga = createYoga({ logging: false, schema: createSchema({ typeDefs, resolvers: { Query, Subscription: { tick: { subscribe: tick } } } }) });
      const server = createServer(yoga).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.on('listening', resolve));
      const url = 'http://127.0.0.1:' + server.address().port + '/graphql';
      ${QUERIES}
      await post(url, 'subscription Ticks { tick }', { accept: 'text/event-stream' });
      server.close();`,
      { 'graphql-yoga': '{ createYoga, createSchema }', 'node:http': '{ createServer }' },
    ),
    Mercurius: underMercurius(0, QUERIES),
    ...(version === '16' && {
      Apollo: program(
        `const server = new ApolloServer({ schema, rootValue: resolvers });
        const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } });
        ${QUERIES}
        await server.stop();`,
        { '@apollo/server': '{ ApolloServer }', '@apollo/server/standalone': '{ startStandaloneServer }' },
      ),
    }),
  };

  describe.each(Object.entries(SERVERS))('under %s', (server, source) => {
    test.each(FORMS)('an error inside a 200 fails its operation, in %s', async (_, form) => {
      const got = await runUnchanged(apps[version]!, source, { form });
      expect(outline(got.spans).slice(0, 7)).toEqual([
        'POST',
        expect.stringMatching(/^ {2}POST/),
        '    query Item',
        '      load',
        'POST',
        expect.stringMatching(/^ {2}POST/),
        '    query All',
      ]);
      const failed = server === 'Yoga' ? ['query All', 'subscription Ticks'] : ['query All'];
      expect(failures(got).map(({ name }) => name)).toEqual(failed);
    });
  });

  test('an operation keeps its one span once Mercurius has compiled it', async () => {
    const got = await runUnchanged(apps[version]!, underMercurius(1, QUERIES.repeat(3)));
    expect(failures(got).map(({ name }) => name)).toEqual(Array(3).fill('query All'));
    expect(named(got, 'query Item')).toHaveLength(3);
    expect(failures(got)[2]?.events[0]?.attributes['exception.stacktrace']).not.toContain('/graphql/execution/');
  });

  test('a rule selects an operation by its name, and the instrumentation can be turned off', async () => {
    const body = "for (const name of ['A', 'B']) await span(name, () => ask('query ' + name + ' { pay }'));";
    const config = 'sampling: { default: { ratio: 0 }, rules: [{ match: query B, ratio: 1 }] }';
    expect(outline((await runProgram(apps[version]!, program(body), { config })).spans)).toEqual(['B', '  query B']);
    const off = await runUnchanged(apps[version]!, program(body), { config: 'disabledInstrumentations: [graphql]' });
    expect(outline(off.spans)).toEqual(['A', 'B']);
  });
});

describe.each([
  ['0.8', 'jit 0.8'],
  ['0.10', '16'],
])('graphql-jit %s', (_, app) => {
  const compiling = (body: string) =>
    program(
      `for (const [name, field] of Object.entries(schema.getQueryType().getFields())) field.resolve = () => resolvers[name]();
      schema.getSubscriptionType().getFields().tick.subscribe = resolvers.tick;
      schema.getSubscriptionType().getFields().tick.resolve = (event) => event.tick();
      schema.getType('Item').getFields().price.resolve = (item) => item.price?.();
      const compile = (source, name) => compileQuery(schema, parse(source), name);
      ${body}`,
      { 'graphql-jit': '{ compileQuery }', 'node:fs': '{ readFileSync }' },
    );

  test.each(FORMS)('a compiled operation is one span each time that it runs, in %s', async (_, form) => {
    const body = `
      const item = compile('query Other { pay } query Item { item { name } }', 'Item');
      show([Object.keys(item), item.query.name, item.query.length, compile('{ pay }', 'Missing').errors.length]);
      await span('request', async () => {
        show([await item.query(), await item.query(), compile('query All { broken { price } }').query()]);
        for await (const event of await compile('subscription Ticks { tick }').subscribe()) show(event);
      });`;
    const got = await runUnchanged(apps[app]!, compiling(body), { form });
    const once = ['  query Item', '    load'];
    expect(outline(got.spans).slice(0, 7)).toEqual([
      'request',
      ...once,
      ...once,
      '  query All',
      '  subscription Ticks',
    ]);
    expect(failures(got).map(({ name, attributes }) => [name, attributes['error.type']])).toEqual([
      ['query All', 'RangeError'],
      ['subscription Ticks', 'TypeError'],
    ]);
  });

  test('no wrong value gets into an error', async () => {
    await writeWrongValues(apps[app]!);
    const body = `
      ${LITERAL}
      schema.getType('Box').isTypeOf = () => false;
      for (const value of JSON.parse(readFileSync('values.json', 'utf8'))) {
        for (const [name, type] of Object.entries({ card: 'Card', n: 'Int', size: 'Size', on: 'Boolean' })) {
          await compile('query ($v: ' + type + ') { pay(' + name + ': $v) }').query({}, {}, { v: value });
          await compile('{ pay(' + name + ': ' + literal(value) + ') }').query?.();
        }
        for (const [name, result] of Object.entries({ int: value, size: value, text: [value], thing: { value }, box: { value } }))
          resolvers[name] = () => result;
        resolvers.raw = () => { throw { value }; };
        for (const field of ['int', 'size', 'text', 'thing { id }', 'box { id }', 'raw'])
          try { await compile('{' + field + '}').query(); } catch {}
      }`;
    const got = await runProgram(apps[app]!, compiling(body));
    expect(failures(got).length).toBeGreaterThan(200);
    expectNoCanary(got);
  });
});

test('Yoga keeps a refusal, and graphql hears of it only once', async () => {
  const body = `
    const yoga = createYoga({ logging: false, schema });
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"query":"query Typo { itme }"}' };
    for (const _ of [1, 2]) show(await span('request', async () => (await yoga.fetch('http://yoga/graphql', init)).json()));`;
  const got = await runUnchanged(apps[16]!, program(body, { 'graphql-yoga': '{ createYoga }' }));
  expect(outline(got.spans)).toEqual(['request', '  query Typo', 'request']);
});

test('an error in a deferred part is a failure too', async () => {
  const body = `
    const deferring = buildSchema('directive @defer(if: Boolean! = true, label: String) on INLINE_FRAGMENT ' + typeDefs);
    const document = parse('query Later { pay ... @defer { broken { price } } }');
    const { initialResult, subsequentResults } = await incrementally.experimentalExecuteIncrementally({ schema: deferring, document, rootValue: resolvers });
    show(initialResult);
    for await (const part of subsequentResults) show(part);`;
  const got = await runUnchanged(apps[17]!, program(body, { 'graphql/execution': '* as incrementally' }));
  expect(outline(got.spans)).toEqual(['query Later', '  query Later']);
  expect(failures(got)).toMatchObject([{ attributes: { 'graphql.error.path': 'broken.1.price' } }]);
});

test('graphql 17 is traced inside a bundle', async () => {
  const cwd = await install([await pack()]);
  const stdin = { contents: sourceOf(program(ITEM), 'mjs'), resolveDir: apps[17]! };
  await build({ stdin, bundle: true, platform: 'node', external: ['callsight'], outfile: join(cwd, 'bundle.cjs') });
  const got = await run([...REGISTER, 'bundle.cjs'], { cwd });
  expect([outline(got.spans), got.stderr]).toEqual([ITEM_TRACE, '']);
});
