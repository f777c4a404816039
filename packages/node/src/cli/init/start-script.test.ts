import { expect, test } from 'vitest';
import { commandsOf, entryOf } from './start-script.ts';

const OTHERS = { build: 'tsc', serve: 'node dist/serve.js', loop: 'npm start' };
const entryIn = (start: string) =>
  commandsOf({ ...OTHERS, start }, 'start')
    .map(entryOf)
    .at(-1);

test.each([
  ['node src/main.js --port 80', 'src/main.js'],
  ['NODE_ENV=production DEBUG="a b" node --enable-source-maps ./dist/main', 'dist/main'],
  ['node -r ./trace.js --import ./a.mjs --env-file .env --max-old-space-size=99 --watch app.js', 'app.js'],
  ['cross-env A=1 dotenv -e .env -- npx --yes tsx watch --tsconfig a.json src/a.ts', 'src/a.ts'],
  ['env-cmd -f .env node "my app/main.js"', 'my app/main.js'],
  ['node migrate.js && node server.js 2>&1 | pino-pretty', 'server.js'],
  ['npm run build&&npm run -s serve', 'dist/serve.js'],
  ['yarn serve', 'dist/serve.js'],
  ['node --run serve', 'dist/serve.js'],
  ['pnpm exec ts-node -P tsconfig.app.json src/a.ts', 'src/a.ts'],
  ['./node_modules/.bin/nodemon -w src -e js,json src/a.js', 'src/a.js'],
  ["nodemon --watch src --exec 'ts-node src/a.ts'", 'src/a.ts'],
  ['nodemon src/a.ts -x tsx', 'src/a.ts'],
  ['cd server; node index.js', 'server/index.js'],
  ['fastify start -l info -P app.js', 'app.js'],
  ['pm2-runtime start dist/a.js -i max', 'dist/a.js'],
  ['pm2-runtime start ecosystem.config.js', undefined],
  ['node node_modules/tool/cli.js', undefined],
  ['node $MAIN', undefined],
  ['npm run serve --workspace api', undefined],
  ['npm run loop', undefined],
  ['node migrate.js && next start', undefined],
  ['node a.js || true; echo done &', 'a.js'],
  ['yarn', undefined],
  ['', undefined],
])('%s runs %s', (script, entry) => {
  expect(entryIn(script)).toBe(entry);
});
