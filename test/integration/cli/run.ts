import { join } from 'node:path';
import { launch, type Outcome, project, ROOT } from '../../support/child.ts';

/** Runs the built `callsight` command in a new folder with these files. */
export function callsight(
  args: string[],
  files: Record<string, string> = {},
  env: Record<string, string> = {},
): Promise<Outcome> {
  return launch(args, { command: join(ROOT, 'dist/cli.mjs'), cwd: project(files), env }).exited;
}
