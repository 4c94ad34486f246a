const PREFIXES: Readonly<Record<string, number>> = { p: -12, n: -9, u: -6, m: -3, '': 0, k: 3 };
const AMOUNT = /^(\d+\.?\d*|\.\d+)(?:e([+-]?\d{1,2}))?\s*([pnumk]?)\s*([a-z]*)$/;

/** A reader for '10 nF', '0.01uF' or '10n', in the unit itself. */
export function siReader(unit: 'F' | 'V' | 'ohm', min: number, max: number): (given: string) => number {
  return (given) => {
    const text = given
      .normalize('NFKC')
      .trim()
      .replace('\u03bc', 'u')
      .replace(/\u03a9|ohms/i, 'ohm');
    const [, amount, exponent = 0, prefix, named] = AMOUNT.exec(text.toLowerCase()) ?? [];
    const value = Number(`${amount}e${Number(exponent) + PREFIXES[prefix]}`);
    // A capital M is mega, and none of these is that large.
    if (value >= min && value <= max && ['', unit.toLowerCase()].includes(named) && !/\d\s*M/.test(text)) return value;
    throw new Error(`'${given}' is not a value from ${formatSi(min, unit)} to ${formatSi(max, unit)}`);
  };
}

/** To three figures: '340 pF'. */
export function formatSi(value: number, unit: string): string {
  const rounded = Number(value.toPrecision(3));
  const fitting = Object.entries(PREFIXES).findLast(([, power]) => rounded >= Number(`1e${power}`));
  const [prefix, power] = fitting ?? (value === 0 ? ['', 0] : ['p', -12]);
  return `${Number((rounded / 10 ** power).toPrecision(3))} ${prefix}${unit}`;
}
