// ECharts knows only UTC and the browser's zone, so the ticks of a time axis are placed here, on the site's clock.
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;

const times = (unit, ...counts) => counts.map((count) => count * unit);
const STEPS = [
  ...times(SECOND, 5, 15, 30),
  ...times(MINUTE, 1, 2, 5, 10, 15, 30),
  ...times(HOUR, 1, 2, 3, 6, 12),
  ...times(DAY, 1, 2, 7, 14),
  ...times(MONTH, 1, 2, 3, 6, 12, 24, 60, 120),
];

/** Answers a function from an instant to the zone's wall-clock time, written as if that were UTC. */
function wallClock(timeZone) {
  const numeric = { year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric', second: 'numeric' };
  const format = new Intl.DateTimeFormat('en', { timeZone, hourCycle: 'h23', ...numeric });
  return (time) => {
    const part = Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, Number(value)]));
    return Date.UTC(part.year, part.month - 1, part.day, part.hour, part.minute, part.second);
  };
}

function* wallTimes(from, to, step) {
  if (step >= MONTH) {
    const year = new Date(from).getUTCFullYear();
    for (let month = 0; Date.UTC(year, month) <= to; month += step / MONTH) yield Date.UTC(year, month);
  } else {
    const firstMonday = 4 * DAY;
    for (let wall = Math.floor((from - firstMonday) / step) * step + firstMonday; wall <= to; wall += step) yield wall;
  }
}

/** At most about `count` round times between `from` and `to`, as a map from instant to label. */
export function timeTicks({ from, to, zone, locale }, count) {
  const step = STEPS.find((candidate) => (to - from) / candidate <= count) ?? STEPS.at(-1);
  const wallOf = wallClock(zone);
  const label = (wall, fields) => new Date(wall).toLocaleString(locale, { timeZone: 'UTC', hourCycle: 'h23', ...fields });
  const offsetAt = (time) => wallOf(time) - Math.floor(time / SECOND) * SECOND;
  const ticks = new Map();
  for (const wall of wallTimes(wallOf(from) - HOUR, wallOf(to) + HOUR, step)) {
    // Around a change of the clocks, a wall time happens twice or not at all.
    for (const time of [wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)]) {
      if (time < from || time > to || wallOf(time) !== wall) continue;
      if (step >= MONTH) ticks.set(time, label(wall, { month: 'short', year: 'numeric' }));
      else if (wall % DAY === 0) ticks.set(time, label(wall, { day: 'numeric', month: 'short' }));
      else ticks.set(time, label(wall, { hour: '2-digit', minute: '2-digit', second: step < MINUTE ? '2-digit' : undefined }));
    }
  }
  return ticks;
}
