// An app with generated Prisma clients, for which nothing is downloaded but packages.
import { execFileSync } from 'node:child_process';
import { cleanEnv } from '../../support/environment.ts';
import { install, pack } from '../../support/installed.ts';
import type { Program } from './harness.ts';

const MODELS = `
  model User {
    id    Int     @id
    name  String  @unique
    ref   String?
    posts Post[]
  }
  model Post {
    id     Int  @id
    userId Int
    user   User @relation(fields: [userId], references: [id])
  }`;

/** The older generator writes CommonJS. The newer writes TypeScript, which imports Prisma's runtime as an ES module. */
const GENERATORS = {
  postgresql: `provider = "prisma-client-js"
    output = "./node_modules/@prisma/postgresql"`,
  mysql: `provider = "prisma-client"
    output = "./mysql"
    moduleFormat = "esm"
    importFileExtension = "ts"`,
};

type Provider = keyof typeof GENERATORS;

function schema(provider: Provider, isOld: boolean): string {
  return `generator client {
    ${GENERATORS[provider]}
    ${isOld ? 'engineType = "client"' : ''}
  }
  datasource db {
    provider = "${provider}"
    ${isOld ? 'url = env("URL")' : ''}
  }${MODELS}`;
}

/** It has a client for each of `providers`. */
export async function installPrisma(version: string, providers: Provider[], others: string[] = []): Promise<string> {
  const own = ['prisma', '@prisma/client', '@prisma/adapter-pg', ...others].map((name) => `${name}@${version}`);
  const cwd = await install([await pack(), ...own], {
    // Its install script downloads engines, which a client with an adapter does not use.
    '.npmrc': 'ignore-scripts=true',
    'package.json': '{ "private": true, "type": "module" }',
    ...Object.fromEntries(providers.map((one) => [`${one}.prisma`, schema(one, version.startsWith('6.'))])),
  });
  const env = {
    ...cleanEnv(),
    CHECKPOINT_DISABLE: '1',
    PRISMA_SCHEMA_ENGINE_BINARY: '/bin/true',
    PRISMA_QUERY_ENGINE_LIBRARY: '/bin/true',
  };
  for (const provider of providers) {
    const args = ['node_modules/prisma/build/index.js', 'generate', '--no-hints', '--schema', `${provider}.prisma`];
    execFileSync(process.execPath, args, { cwd, env, stdio: 'pipe' });
  }
  return cwd;
}

export const HELPERS = `
  const span = (name, fn) => observe(async () => await fn(), { name })();
  const show = (value) => console.log(JSON.stringify(value));`;

/** `prisma` is a client of a Postgres that has the users 1 to 3. `before` runs ahead of its first query. */
export function program(body: string, imports: Program['imports'] = {}, before = ''): Program {
  return {
    imports: { '@prisma/postgresql': '{ PrismaClient }', '@prisma/adapter-pg': '{ PrismaPg }', ...imports },
    body: `${HELPERS}
      ${before}
      const adapter = new PrismaPg({ connectionString: process.env.URL, max: 3 });
      const prisma = new PrismaClient({ adapter, log: [{ level: 'query', emit: 'event' }] });
      await span('set-up', () => prisma.$executeRawUnsafe(\`
        drop table if exists "Post", "User";
        create table "User" (id int primary key, name text unique, ref uuid);
        create table "Post" (id int primary key, "userId" int);
        insert into "User" select id, 'CANARY' || id from generate_series(1, 3) id\`));
      ${body}
      await prisma.$disconnect();`,
  };
}
