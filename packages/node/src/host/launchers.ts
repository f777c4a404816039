import { realpathSync } from 'node:fs';

/** The main scripts of programs that get a preload from `NODE_OPTIONS` on its way to the app, and run none of the app. */
const LAUNCHERS = new RegExp(
  [
    String.raw`/npm/bin/np[mx]-cli\.js$`,
    String.raw`/(?:pnpm|corepack|yarn(?:-v[\d.]+)?)/(?:bin|dist|lib)/(?:pnp[mx]|yarn(?:pkg)?|corepack|cli|worker)\.[cm]?js$`,
    String.raw`/\.yarn/releases/`,
    '/node_modules/(?:nodemon|cross-env|concurrently|npm-run-all2?|dotenv-cli)/',
    String.raw`/node_modules/(?:tsx|callsight)/dist/cli\.[cm]js$`,
    String.raw`/node_modules/pm2/(?:bin/|lib/Daemon\.js$)`,
  ].join('|'),
);

/** Whether this process is a package manager or the like, which only starts the app. */
export function isLauncher(): boolean {
  try {
    return LAUNCHERS.test(realpathSync(process.argv[1] as string).replaceAll('\\', '/'));
  } catch {
    // There is no main script, as under `node -e`.
    return false;
  }
}
