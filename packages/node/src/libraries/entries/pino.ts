// The official instrumentation would hook the imports of every app, since callsight itself brings pino. It also misses
// a bundle, and adds a stream to each logger. So loggers are found through pino's diagnostics channel.
import { connectOtherLoggers, hub } from '@callsight/pino/internal';
import { type AppPackages, manifestOf, requireFrom } from '../../host/app-packages.ts';
import { type Library, PREFIX } from '../hooks/library.ts';

const WITHOUT_CHANNEL = /^(?:8\.|9\.\d\.)/;
/** The packages through which an app most often logs with pino. */
const USERS = ['pino-http', 'nestjs-pino', 'fastify', '@nestjs/platform-fastify'];

/** Such a copy is never callsight's, so the app is about to load it anyway, and no import has to be hooked. */
function oldPrototypes(app: AppPackages): object[] {
  const folders = new Set(app.namesOf('pino').flatMap((name) => app.find(name) ?? []));
  return [...folders]
    .filter((folder) => WITHOUT_CHANNEL.test(manifestOf(folder).version ?? ''))
    .map((folder) => Object.getPrototypeOf(requireFrom(folder)('./lib/proto.js')()));
}

export const pino: Library = {
  name: 'pino',
  packages: { pino: '>=8' },
  omits: "what the logger's own options keep out of a line",
  replacedBy: [`${PREFIX}pino`],
  isInApp: (app) => [...app.namesOf('pino'), ...USERS].some((name) => app.listed.includes(name)),
  attach(app): () => void {
    const disconnect = connectOtherLoggers(oldPrototypes(app));
    hub.hasOtelTransport = (): boolean => app.find('pino-opentelemetry-transport') !== undefined;
    return () => {
      hub.hasOtelTransport = undefined;
      disconnect();
    };
  },
};
