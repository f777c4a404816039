// Reads a script of package.json far enough to tell which program it leaves running, and on which file.
import { basename, join } from 'node:path';
import type { Fields } from './project-files.ts';

/** One command of a script. */
export interface Command {
  /** Such as `node`, `tsx` or `next`. */
  readonly program: string;
  readonly args: readonly string[];
  /** Where it runs, from the folder of the package. */
  readonly folder: string;
}

const WORD = /[&|;]+|(?:"[^"]*"|'[^']*'|[<>]&|[^\s&|;"'])+/g;
const MAX_DEPTH = 8;

/** Programs that only run the rest of their command. */
const WRAPPER = /^(?:\w+=.*|cross-env|env|exec|npx|dotenv|dotenvx|env-cmd)$/s;
const RUNNER = /^(?:node|nodemon|node-dev|tsx|ts-node(?:-dev|-esm)?|tsnd|babel-node|pm2|pm2-runtime|fastify)$/;
/** The flags of those runners whose value is the next word. */
const TAKES_VALUE =
  /^(?:-[rCeilpan]|--(?:require|import|(?:experimental-)?loader|env-file(?:-if-exists)?|conditions|watch-path|inspect-port|title|disable-warning|tsconfig|project|compiler-options|config|ext|extensions|ignore|include|exclude|delay|signal|name|env|instances|log-level|port|address))$/;

/** Those that stand alone for other runners. */
const OWN_FLAGS: Readonly<Record<string, readonly string[]>> = { nodemon: ['-w', '--watch'], 'ts-node': ['-P', '-O'] };

/** A path on another machine, a variable, a redirection, an installed tool, or PM2's own configuration. */
const NOT_THE_APP = /^\/|[$`<>]|node_modules|\.(?:json|ya?ml|config\.c?js)$/;

function isRunner(word: string): boolean {
  return RUNNER.test(word);
}

function withoutWrappers(words: readonly string[]): readonly string[] {
  const [first = '', ...rest] = words;
  if (!WRAPPER.test(first)) return words;
  if (!/^(?:dotenv|env-cmd)/.test(first) && !rest[0]?.startsWith('-')) return withoutWrappers(rest);
  // These have flags of their own, which end at `--` or at a program that is known.
  const end = rest.findIndex((word) => word === '--' || isRunner(word));
  return withoutWrappers(rest.slice(rest[end] === '--' ? end + 1 : Math.max(0, end)));
}

/** The words of each command, less those that only take another's output or its failure. */
function split(line: string): string[][] {
  let words: string[] = [];
  const commands = [words];
  for (const word of line.match(WORD) ?? []) {
    if (/^[&|;]/.test(word)) {
      words = [];
      if (!word.startsWith('|')) commands.push(words);
    } else words.push(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return commands.filter(([first]) => first !== undefined && first !== 'echo');
}

/** The commands of the script `name`, with those of the scripts that it runs in their place. */
export function commandsOf(scripts: Fields, name: string, callers: readonly string[] = []): Command[] {
  const line = scripts[name];
  if (typeof line !== 'string' || callers.includes(name) || callers.length > MAX_DEPTH) return [];
  let folder = '.';
  const read = (words: readonly string[]): Command[] => {
    const [path = '', ...args] = withoutWrappers(words);
    const program = basename(path);
    if (program === 'cd') folder = join(folder, args[0] ?? '.');
    if (/^(?:npm|pnpm|yarn)$/.test(program) || (program === 'node' && args[0] === '--run')) {
      // Such a command runs a script of another package.
      if (folder !== '.' || args.some((word) => /^(?:-[wFCr]$|--(?:workspace|filter|prefix|cwd))/.test(word)))
        return [{ program, args, folder }];
      const rest = args.filter((word) => !/^(?:-|run$|exec$)/.test(word));
      const [script = ''] = rest;
      if (Object.hasOwn(scripts, script)) return commandsOf(scripts, script, [...callers, name]);
      return script === '' ? [] : read(args.slice(args.indexOf(script)));
    }
    const exec = program === 'nodemon' ? args.findIndex((word) => word === '--exec' || word === '-x') : -1;
    if (exec >= 0)
      return read([...(split(args[exec + 1] ?? '')[0] ?? []), ...operands(program, args.toSpliced(exec, 2))]);
    return [{ program, args, folder }];
  };
  return split(line).flatMap(read);
}

function operands(program: string, args: readonly string[]): string[] {
  const takesValue = (flag = ''): boolean =>
    TAKES_VALUE.test(flag) || OWN_FLAGS[program.replace(/^tsnd$|^ts-node.*/, 'ts-node')]?.includes(flag) === true;
  const words = args.filter((word, index) => !word.startsWith('-') && !takesValue(args[index - 1]));
  const hasVerb = /^(?:tsx|pm2|pm2-runtime|fastify)$/.test(program) && /^(?:watch|start)$/.test(words[0] ?? '');
  return words.slice(hasVerb ? 1 : 0);
}

/** The file that a command runs, as it is written, from the folder of the package. */
export function entryOf({ program, args, folder }: Command): string | undefined {
  const [file] = isRunner(program) ? operands(program, args) : [];
  return file === undefined || NOT_THE_APP.test(file) ? undefined : join(folder, file);
}
