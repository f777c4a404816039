// The text of the file that `callsight init` writes.
import { printable } from '@callsight/core/internal';

/** What the file has to say about one app. */
export interface Recommended {
  readonly serviceName: string | undefined;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** Why there is no `include`, if there is none, as lines of a comment. */
  readonly withoutInclude: readonly string[];
  readonly hasSchema: boolean;
}

const MAX_NAME = 256;

function scalar(text: string): string {
  if (/^[a-z][\w./-]*$/i.test(text) && !/^(?:null|true|false|yes|no|on|off|y|n)$/i.test(text)) return text;
  // YAML's double quotes take JSON's escapes. The reader would join an accent to its letter, and drop an odd space.
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const special = text === text.normalize() ? /[\u00a0\u2000-\u200f\u202f\ufeff-\uffff]/g : /[^ -~]/g;
  return printable(JSON.stringify(text)).replace(special, escaped);
}

/** A pattern for this very path. `?` stands for each character that means something, since Windows has no escape. */
export function patternFor(path: string): string {
  return path.replace(/[*?[\]{}()!+|^$"\\\ufffd]|^\s|\s$/g, '?');
}

/** The reader refuses these, and the name in package.json is the default anyway. */
function isWritable(name: string): boolean {
  return name.trim() !== '' && name.length <= MAX_NAME && !/\$\{|\ufffd/.test(name);
}

export function configText({ serviceName, include, exclude, withoutInclude, hasSchema }: Recommended): string {
  const list = (patterns: readonly string[]): string => `[${patterns.map(scalar).join(', ')}]`;
  const sections = [
    [
      ...(hasSchema ? ['# yaml-language-server: $schema=node_modules/callsight/dist/schema.json'] : []),
      ...(serviceName !== undefined && isWritable(serviceName) ? [`serviceName: ${scalar(serviceName)}`] : []),
    ],
    include.length > 0
      ? ['# Trace the functions in the files that Node runs.', `include: ${list(include)}`, `exclude: ${list(exclude)}`]
      : withoutInclude.map((line) => `# ${line}`),
    [
      '# The rest is reloaded while the app runs.',
      'errors: unhandled # log and keep a failure only if its request or job fails too',
      "logEvents: info # show a request's log lines in its trace",
    ],
    [
      '# Uncomment to record the arguments of each call that fails. This may capture personal data.',
      '# functions:',
      '#   - { match: "*", args: on-error }',
    ],
    [
      'sampling:',
      '  default:',
      '    targetPerSecond: 10 # about this many traces a second from each route and job',
      '    keepSlowerThan: p99 # and those that fail, or are unusually slow for their route or function',
      '    keepRepeats: 10 # and a few in which one query ran this often',
    ],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
