const STEP = 300;
const knownDays = new Map<string, number[]>();

/** The first and last Unix second that a date stands for: a whole local day, or one instant. */
export function secondsOf(date: string | number, timeZone: string): number[] {
  if (typeof date === 'number') return [date, date];
  if (date.includes('T')) return secondsOf(Date.parse(date) / 1000, timeZone);
  const key = `${date} ${timeZone}`;
  if (!knownDays.has(key)) knownDays.set(key, scanForDay(date, timeZone));
  return knownDays.get(key)!;
}

// Reading the calendar every five minutes needs no knowledge of offsets or daylight saving.
function scanForDay(day: string, timeZone: string) {
  const calendar = new Intl.DateTimeFormat('sv-SE', { timeZone });
  const dayBefore = Date.parse(day) / 1000 - 86_400;
  const moments = Array.from({ length: (3 * 86_400) / STEP }, (_, index) => dayBefore + index * STEP).filter(
    (second) => calendar.format(second * 1000) === day,
  );
  return [moments[0], moments.at(-1)! + STEP - 1];
}

export const isScheduled = ({ startsAt, endsAt }: any, now: number) =>
  (!startsAt || Date.parse(startsAt) <= now) && (!endsAt || now < Date.parse(endsAt));
