import { type Child, launch, type Outcome, project } from '../../support/child.ts';

const MAIN = `
  import { createInterface } from 'node:readline';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';

  const callsight = start();
  const sites = {};
  for await (const line of createInterface({ input: process.stdin })) {
    const { round, name, sampling } = JSON.parse(line);
    if (sampling) callsight.setSampling(sampling);
    if (name) {
      sites[name] ??= observe((round) => {}, { name, attributes: (round) => ({ round }) });
      for (let count = 0; count < 20; count++) sites[name](round);
      // A flush gives up after a while, which a busy machine can take.
      do await callsight.flush();
      while (callsight.stats().spans.waiting > 0);
    }
    console.log('done', String(round));
  }
  console.log('holding:', process.getActiveResourcesInfo().join(' '));`;

/** An app that makes calls when a test tells it to. */
export interface DrivenApp {
  child: Child;
  cwd: string;
  /** Makes 20 calls of `name` and delivers their spans. Gives the `round` attribute that they have. */
  call(name: string): Promise<number>;
  setSampling(sampling: object): Promise<unknown>;
  /** Lets the script run to its end. */
  end(): Promise<Outcome>;
}

export async function startDriven(env: Record<string, string>, files: Record<string, string> = {}): Promise<DrivenApp> {
  const cwd = project({ 'main.mjs': MAIN, ...files });
  const child = launch(['main.mjs'], { cwd, env });
  let rounds = 0;
  const tell = async (order: object): Promise<number> => {
    const round = ++rounds;
    child.process.stdin?.write(`${JSON.stringify({ round, ...order })}\n`);
    await child.printed(new RegExp(`^done ${round}$`, 'm'));
    return round;
  };
  await tell({});
  return {
    child,
    cwd,
    call: (name) => tell({ name }),
    setSampling: (sampling) => tell({ sampling }),
    end() {
      child.process.stdin?.end();
      return child.exited;
    },
  };
}
