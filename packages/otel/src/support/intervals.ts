// The union of intervals of time, in bounded memory.

/** Triples of a start, an end and the time that is covered between them. They are in order, and none touches the next. */
export type Intervals = number[];

const [START, END, COVERED, WIDTH] = [0, 1, 2, 3];
/** Past this many, the two nearest become one with a hole in it, of which only the size is known. */
const MAX_INTERVALS = 32;

function at(list: Intervals, index: number): number {
  return list[index] as number;
}

/** The last is left whole, since the next is likeliest to overlap that one. */
function joinNearest(list: Intervals): void {
  let [nearest, least] = [0, Infinity];
  for (let index = 0; index + 2 * WIDTH < list.length; index += WIDTH) {
    const gap = at(list, index + WIDTH + START) - at(list, index + END);
    if (gap >= least) continue;
    nearest = index;
    least = gap;
  }
  list[nearest + END] = at(list, nearest + WIDTH + END);
  list[nearest + COVERED] = at(list, nearest + COVERED) + at(list, nearest + WIDTH + COVERED);
  list.splice(nearest + WIDTH, WIDTH);
}

/** Adds an interval, of which `covered` is no hole. Where it overlaps one with holes, it is taken to fall into those. */
function addInterval(list: Intervals, start: number, end: number, covered: number): void {
  if (!(covered > 0)) return;
  let last = list.length;
  while (last > 0 && at(list, last - WIDTH + START) > end) last -= WIDTH;
  let first = last;
  let from = start;
  let to = end;
  let sum = covered;
  while (first > 0 && at(list, first - WIDTH + END) >= start) {
    first -= WIDTH;
    const isHidden = covered === end - start && at(list, first + START) >= start && at(list, first + END) <= end;
    if (!isHidden) sum += at(list, first + COVERED);
    from = Math.min(from, at(list, first + START));
    to = Math.max(to, at(list, first + END));
  }
  if (first === list.length) list.push(start, end, covered);
  else list.splice(first, last - first, from, to, Math.min(sum, to - from));
  if (list.length > MAX_INTERVALS * WIDTH) joinNearest(list);
}

/** Adds a whole interval. It takes an object, since V8 allocates each fraction that is passed by itself. */
export function withStretch(list: Intervals | undefined, stretch: { startTime: number; endTime: number }): Intervals {
  const { startTime: start, endTime: end } = stretch;
  if (list === undefined) return [start, end, end - start];
  const last = list.length - WIDTH;
  const isSolid = last >= 0 && at(list, last + COVERED) === at(list, last + END) - at(list, last + START);
  if (isSolid && start >= at(list, last + START) && start <= at(list, last + END) && end >= at(list, last + END)) {
    list[last + END] = end;
    list[last + COVERED] = end - at(list, last + START);
  } else addInterval(list, start, end, end - start);
  return list;
}

/** Adds the part of an interval that lies between `from` and `to`. */
export function addPart(list: Intervals, start: number, end: number, covered: number, from: number, to: number): void {
  const first = Math.max(from, start);
  const last = Math.min(to, end);
  const length = last - first;
  if (length > 0) addInterval(list, first, last, covered === end - start ? length : (length * covered) / (end - start));
}

/** Adds the part of `others` that lies between `from` and `to`. */
export function addIntervals(list: Intervals, others: Intervals, from: number, to: number): void {
  for (let index = 0; index < others.length; index += WIDTH) {
    addPart(list, at(others, index + START), at(others, index + END), at(others, index + COVERED), from, to);
  }
}

export function endOf(list: Intervals): number {
  return list[list.length - WIDTH + END] ?? -Infinity;
}

export function coveredTime(list: Intervals | undefined): number {
  let sum = 0;
  if (list !== undefined) for (let index = COVERED; index < list.length; index += WIDTH) sum += at(list, index);
  return sum;
}
