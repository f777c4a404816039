const NONE = '–';
const whole = new Intl.NumberFormat('en');
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const clockTime = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

function threeDigits(value: number): number {
  return Number(value.toPrecision(3));
}

export function duration(milliseconds: number | null): string {
  if (milliseconds === null) return NONE;
  // Rounding comes before the choice of unit, or 999.9 ms would read "1000 ms".
  const rounded = threeDigits(milliseconds);
  if (rounded === 0) return '0';
  if (rounded < 0.001) return '<1 µs';
  if (rounded < 1) return `${threeDigits(rounded * 1000)} µs`;
  if (rounded < 1000) return `${rounded} ms`;
  if (rounded < 60_000) return `${threeDigits(rounded / 1000)} s`;
  const seconds = Math.round(milliseconds / 1000);
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (hours === 0) return `${minutes} min ${seconds % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

export function count(value: number): string {
  return value < 1_000_000 ? whole.format(value) : compact.format(value);
}

export function exact(value: number): string {
  return whole.format(value);
}

export function short(value: number): string {
  return compact.format(value);
}

export function plural(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function rate(perSecond: number): string {
  if (perSecond === 0) return '0';
  return perSecond >= 100 ? short(perSecond) : perSecond.toFixed(perSecond < 1 ? 2 : 1);
}

/** A ratio that someone set, in full. */
export function ratio(share: number): string {
  return `${Number((share * 100).toPrecision(12))}%`;
}

/** A measured share. It says 0% or 100% only when that is so. */
export function percent(part: number, all: number): string {
  if (part === 0) return '0%';
  const share = (part / all) * 100;
  if (share < 0.1) return '<0.1%';
  return share > 99.9 && part < all ? '>99.9%' : `${Number(share.toFixed(1))}%`;
}

export function clock(time: number): string {
  return Number.isNaN(new Date(time).getTime()) ? NONE : clockTime.format(time);
}

export function ago(milliseconds: number): string {
  return milliseconds < 1000 ? 'just now' : `${duration(Math.floor(milliseconds / 1000) * 1000)} ago`;
}

/** A time within a trace, counted from its start. */
export function offset(milliseconds: number): string {
  return `+${duration(Math.max(0, milliseconds))}`;
}
