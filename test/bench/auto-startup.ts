// What instrumenting by pattern adds to start-up, for an app of 500 files. After a build, run it with
// `node test/bench/auto-startup.ts [--json] [--files 500] [--runs 7] [--node <path>]`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { median } from './harness.ts';

const { values } = parseArgs({
  options: {
    json: { type: 'boolean', default: false },
    files: { type: 'string', default: '500' },
    runs: { type: 'string', default: '7' },
    node: { type: 'string', default: process.execPath },
  },
});

function count(option: 'files' | 'runs'): number {
  if (/^[1-9]\d*$/.test(values[option])) return Number(values[option]);
  throw new TypeError(`--${option} is "${values[option]}", but must be a whole number, 1 or more`);
}

const files = count('files');
const runs = count('runs');
const FUNCTIONS_PER_FILE = 10;

/** A service of ordinary size: a class with five methods, and five functions. */
function service(id: number, commonjs: boolean): string {
  const five = [0, 1, 2, 3, 4];
  const methods = five.map(
    (n) => `  /** Loads the records of one customer, newest first. */
  async load${n}(customer, { limit = ${id + 10}, cursor } = {}) {
    const rows = await this.#store.query('select * from table_${id} where customer = $1', [customer, cursor]);
    if (rows.length === 0) {
      throw new RangeError(\`no records for \${customer}\`);
    }
    const recent = rows.filter((row) => !row.deleted).slice(0, limit);
    return { items: recent, total: total${n}(recent), next: recent.at(-1)?.id };
  }
`,
  );
  const functions = five.map(
    (n) => `function total${n}(rows) {
  let sum = 0;
  for (const { price, quantity } of rows) {
    sum += price * quantity;
  }
  return Math.round(sum * ${100 + n}) / 100;
}
`,
  );
  return `class Service${id} {
  #store;

  constructor(store) {
    this.#store = store;
  }

${methods.join('\n')}}

${functions.join('\n')}
${commonjs ? 'module.exports =' : 'export'} { Service${id}, total0 };
`;
}

function writeApp(folder: string, extension: 'mjs' | 'cjs'): void {
  const commonjs = extension === 'cjs';
  const paths = Array.from({ length: files }, (_, id) => `./src/service-${id}.${extension}`);
  for (const [id, path] of paths.entries()) writeFileSync(join(folder, path), service(id, commonjs));
  const loads = paths.map((path, id) =>
    commonjs ? `const s${id} = require('${path}');` : `import * as s${id} from '${path}';`,
  );
  // The clock counts from the start of the process, so the figure takes in loading the parser.
  const report = `console.log(JSON.stringify([performance.now(), String(s${files - 1}.total0).includes('callsight')]));`;
  writeFileSync(join(folder, `main.${extension}`), `${loads.join('\n')}\n${report}\n`);
}

/** Milliseconds until the app has loaded. callsight starts either way, and exports nothing. */
function startUp(folder: string, main: string, instrumented: boolean, flags: string[]): number {
  const env = {
    OTEL_TRACES_EXPORTER: 'none',
    OTEL_METRICS_EXPORTER: 'none',
    OTEL_LOGS_EXPORTER: 'none',
    ...(instrumented && { CALLSIGHT_INCLUDE: 'src/**' }),
  };
  const output = execFileSync(values.node, [...flags, '--import', 'callsight/register', main], { cwd: folder, env });
  const [milliseconds, changed] = JSON.parse(String(output));
  if (changed !== instrumented) throw new Error(`${main} was ${changed ? '' : 'not '}instrumented`);
  return milliseconds;
}

const round = (value: number): number => Number(value.toFixed(2));
const folder = mkdtempSync(join(tmpdir(), 'callsight-bench-'));
try {
  mkdirSync(join(folder, 'src'));
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(folder, 'node_modules'));
  writeApp(folder, 'mjs');
  writeApp(folder, 'cjs');
  const cases = [
    { name: 'ES modules', main: 'main.mjs', flags: [] },
    { name: 'CommonJS', main: 'main.cjs', flags: [] },
    { name: 'ES modules with source maps', main: 'main.mjs', flags: ['--enable-source-maps'] },
  ].map(({ name, main, flags }) => {
    // In turns, so that a change in the machine's load falls on both.
    const pairs = Array.from({ length: runs }, () => [false, true].map((on) => startUp(folder, main, on, flags)));
    const [plain, instrumented] = [0, 1].map((side) => median(pairs.map((pair) => pair[side] as number))) as [
      number,
      number,
    ];
    return {
      name,
      plainMs: round(plain),
      instrumentedMs: round(instrumented),
      perFileMs: round((instrumented - plain) / files),
    };
  });
  const node = String(execFileSync(values.node, ['--version'])).trim();
  const linesPerFile = service(0, false).split('\n').length - 1;
  if (values.json) {
    console.log(JSON.stringify({ node, files, linesPerFile, functionsPerFile: FUNCTIONS_PER_FILE, runs, cases }));
  } else {
    console.log(
      `${files} files of ${linesPerFile} lines and ${FUNCTIONS_PER_FILE} functions, Node ${node}, median of ${runs}`,
    );
    for (const { name, plainMs, instrumentedMs, perFileMs } of cases)
      console.log(`${name}: ${perFileMs} ms a file (${plainMs} ms without, ${instrumentedMs} ms with)`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
