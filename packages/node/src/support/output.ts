import { printable } from '@callsight/core/internal';

const MAX_COLUMN = 100;

/** Writes lines to stdout, with control characters escaped. The console, unlike the stream, survives a closed pipe. */
export function print(lines: readonly string[]): void {
  console.log('%s', lines.map(printable).join('\n'));
}

export function complain(message: string): void {
  console.error('%s', `callsight: ${printable(message)}`);
}

/** Rows as indented lines, with their columns lined up. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      if (cell.length <= MAX_COLUMN) widths[column] = Math.max(widths[column] ?? 0, cell.length);
    }
  }
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd());
}
