// Apps as people write them, with no tracing code. Each is given as an ES module and as CommonJS.

/** `imports` maps what is bound, such as `{ Pool }` or `express`, to its module. */
function inBothForms(name: string, imports: Record<string, string>, body: string): Record<string, string> {
  const entries = Object.entries(imports);
  return {
    [`${name}.mjs`]: `${entries.map(([bound, from]) => `import ${bound} from '${from}';`).join('\n')}\n${body}`,
    [`${name}.cjs`]: `${entries.map(([bound, from]) => `const ${bound} = require('${from}');`).join('\n')}\n(async () => {${body}})();`,
  };
}

const LISTENING = "console.log('Listening on http://127.0.0.1:' + server.address().port)";

/** Each has a middleware, answers `GET /shops/:shop/books/:id` from a mounted router, and fails for the id `bad`. */
export const FRAMEWORKS: Record<string, string> = {
  ...inBothForms(
    'express',
    { express: 'express' },
    `const books = express.Router().get('/books/:id', (request, response) => {
       if (request.params.id === 'bad') throw new Error('bad');
       response.send('ok');
     });
     const app = express().use(express.json()).use('/shops/:shop', books).use((e, q, response, n) => response.sendStatus(500));
     const server = app.listen(0, '127.0.0.1', () => ${LISTENING});`,
  ),
  ...inBothForms(
    'fastify',
    { fastify: 'fastify' },
    `const app = fastify().addHook('preHandler', async () => {});
     app.register(async (books) => books.get('/books/:id', async (request) => {
       if (request.params.id === 'bad') throw new Error('bad');
       return 'ok';
     }), { prefix: '/shops/:shop' });
     await app.listen({ port: 0, host: '127.0.0.1' });
     const { server } = app; ${LISTENING};`,
  ),
  ...inBothForms(
    'koa',
    { Koa: 'koa', '{ Router }': '@koa/router' },
    `const books = new Router().get('/books/:id', (ctx) => {
       if (ctx.params.id === 'bad') throw new Error('bad');
       ctx.body = 'ok';
     });
     const app = new Koa().use((ctx, next) => next()).use(new Router().use('/shops/:shop', books.routes()).routes());
     const server = app.on('error', () => {}).listen(0, '127.0.0.1', () => ${LISTENING});`,
  ),
  ...inBothForms(
    'hono',
    { '{ Hono }': 'hono', '{ serve }': '@hono/node-server' },
    `const books = new Hono().get('/books/:id', (c) => {
       if (c.req.param('id') === 'bad') throw new Error('bad');
       return c.text('ok');
     });
     const app = new Hono().use((c, next) => next()).route('/shops/:shop', books).onError((e, c) => c.text('', 500));
     const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, () => ${LISTENING});`,
  ),
  ...inBothForms(
    'nestjs',
    { '{ Controller, Get, Module, Param }': '@nestjs/common', '{ NestFactory }': '@nestjs/core' },
    `class Books { find(id) { if (id === 'bad') throw new Error('bad'); return 'ok'; } }
     Param('id')(Books.prototype, 'find', 0);
     Get('books/:id')(Books.prototype, 'find', Object.getOwnPropertyDescriptor(Books.prototype, 'find'));
     Controller('shops/:shop')(Books);
     class App {}
     Module({ controllers: [Books] })(App);
     const server = await (await NestFactory.create(App, { logger: false })).listen(0, '127.0.0.1'); ${LISTENING};`,
  ),
};

const inSpan = (work: string): string =>
  `await trace.getTracer('app').startActiveSpan('job', async (span) => { ${work}; span.end(); });`;
const API = { '{ trace }': '@opentelemetry/api' };

/** Each writes `CANARY` to the database at `URL`, both bound and inline, inside a span of the app's own. */
export const DATABASES: Record<string, string> = {
  ...inBothForms(
    'pg',
    { ...API, '{ Pool }': 'pg' },
    `const pool = new Pool({ connectionString: process.env.URL });
     ${inSpan(`await pool.query("SELECT\\n'CANARY',$1::text", ['CANARY'])`)} await pool.end();`,
  ),
  ...inBothForms(
    'mysql2',
    { ...API, '{ createConnection }': 'mysql2/promise' },
    `const connection = await createConnection(process.env.URL);
     ${inSpan(`await connection.query("SELECT\\n'CANARY',?", ["it's CANARY"])`)} await connection.end();`,
  ),
  ...inBothForms(
    'mongodb',
    { ...API, '{ MongoClient }': 'mongodb' },
    `const client = await MongoClient.connect(process.env.URL);
     ${inSpan(`await client.db().collection('users').findOne({ name: 'CANARY' })`)} await client.close();`,
  ),
  ...inBothForms(
    'redis',
    { ...API, '{ createClient }': 'redis' },
    `const client = await createClient({ url: process.env.URL }).connect();
     ${inSpan(`await client.set('user:CANARY', 'CANARY')`)} await client.close();`,
  ),
  ...inBothForms(
    'ioredis',
    { ...API, '{ Redis }': 'ioredis' },
    `const client = new Redis(process.env.URL); await client.ping();
     ${inSpan(`await client.set('user:CANARY', 'CANARY')`)} client.disconnect();`,
  ),
};
