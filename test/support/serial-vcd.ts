import { lsbFirst, Sketch } from './sketch.js';

/** A VCD of an AD9849's three serial pins, under the given names, that carries these address and value pairs. */
export function serialVcd(words: number[][], { names = ['sl', 'sck', 'sdi'], dataSetupPs = 50_000 } = {}): string {
  const sketch = new Sketch({ sl: 1, sck: 0, sdi: 0 });
  for (const [address, value] of words)
    sketch.serial([...lsbFirst(address, 8), ...lsbFirst(value, 6)], { dataSetupPs });
  const ids = { sl: 'a', sck: 'b', sdi: 'c' };
  return [
    '$timescale 1ps $end\n$scope module tb $end',
    ...Object.values(ids).map((id, index) => `$var wire 1 ${id} ${names[index]} $end`),
    '$upscope $end\n$enddefinitions $end',
    ...sketch.inTimeOrder().map(({ timePs, pin, value }) => `#${timePs}\n${value}${ids[pin]}`),
    `#${sketch.now}\n`,
  ].join('\n');
}
