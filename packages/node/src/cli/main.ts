import { parseArgs } from 'node:util';
import { closest, show } from '@callsight/core/internal';
import { parseEndpoint } from '../config/model/address.ts';
import { causeOf, PROTOCOLS, parseChoice, parseInterval } from '../config/model/values.ts';
import { complain, print } from '../support/output.ts';
import { check } from './check.ts';

const USAGE = `Usage:
  callsight init              Write a callsight.yaml for the app in this folder
  callsight check [file]      Check the config file, and print the rules in force
    --explain NAME            Say which rule a function gets, and from where
  callsight doctor [file]     Print the settings, send test data, and name what is wrong
    --endpoint URL            In place of the endpoint that the app gives to start()
    --protocol NAME           Likewise: http/json, http/protobuf or grpc
    --timeout TIME            How long to wait for an answer (default: 5s)
  callsight --help

The file is CALLSIGHT_CONFIG, or else callsight.yaml, .yml or .json in this folder.
Exit code: 0 when all is well, 1 when something is wrong, 2 for a wrong command line.`;

const OPTIONS = {
  explain: { type: 'string', multiple: true },
  endpoint: { type: 'string' },
  protocol: { type: 'string' },
  timeout: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  init: [],
  check: ['explain'],
  doctor: ['endpoint', 'protocol', 'timeout'],
};

function unknown(kind: string, word: string, known: readonly string[]): Error {
  const guess = closest(word, known);
  return new Error(
    `unknown ${kind} ${show(word)}. ${guess ? `Did you mean "${guess}"?` : `Allowed: ${known.join(', ')}`}`,
  );
}

/** Checks the command line, and gives the work that it asks for. */
function parse(args: string[]): (() => Promise<boolean>) | undefined {
  const loose = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false });
  const [command, file, extra] = loose.positionals;
  if (loose.values.help || command === 'help' || args.length === 0) return undefined;
  if (command === undefined) throw new Error(`a command is missing. Allowed: ${Object.keys(COMMANDS).join(', ')}`);
  if (!Object.hasOwn(COMMANDS, command)) throw unknown('command', command, Object.keys(COMMANDS));
  const allowed = COMMANDS[command] as readonly string[];
  const stray = Object.keys(loose.values).find((name) => !allowed.includes(name));
  if (command === 'init') {
    if ((file ?? stray) !== undefined)
      throw new Error("init takes no file and no option. Run it in the app's folder. It never overwrites a file");
    return async () => (await import('./init/init.ts')).init(process.cwd());
  }
  if (stray !== undefined)
    throw unknown(
      'option',
      `--${stray}`,
      allowed.map((name) => `--${name}`),
    );
  if (extra !== undefined)
    throw new Error(
      `${command} takes one file, but ${show(extra)} follows ${show(file)}. Quote a name that has a space`,
    );
  const { values } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (command === 'check') return () => check(file, values.explain ?? []);
  const { endpoint, timeout = '5s' } = values;
  if (endpoint !== undefined) parseEndpoint('--endpoint', endpoint);
  const protocol = values.protocol === undefined ? undefined : parseChoice('--protocol', values.protocol, PROTOCOLS);
  const timeoutMs = parseInterval('--timeout', timeout);
  return async () => {
    // Loaded on demand, since it brings in the SDK.
    return (await import('./doctor.ts')).doctor({ configFile: file, endpoint, protocol }, timeoutMs);
  };
}

/** Runs the `callsight` command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  let run: ReturnType<typeof parse>;
  try {
    run = parse(args);
  } catch (error) {
    complain(causeOf(error).replaceAll('\n', ' '));
    complain('run callsight --help for the commands');
    return 2;
  }
  try {
    if (run) return (await run()) ? 0 : 1;
    print(USAGE.split('\n'));
    return 0;
  } catch (error) {
    complain(causeOf(error));
    return 1;
  }
}
