import type { Rule, RuleSpec } from '../../check/rule.js';
import { formatTime } from '../../wave/time.js';
import { type Field, hex } from '../common/register-map.js';
import { edgeCode, isEdgeCode, POSITIONS, TEST_BIT_HIGH, TEST_BITS_LOW } from './codes.js';
import type { Ad9849Bench } from './pins.js';
import { EDGE_FIELDS, registerAt, WORD_BITS } from './registers.js';
import type { SerialPort } from './serial-port.js';

/** A rule on what the serial port carries. */
export function portRule(bench: Ad9849Bench, spec: Omit<RuleSpec, 'needs'>): Rule {
  const { sl, sck, sdi } = bench.pins;
  return bench.rule({ ...spec, needs: [sl, sck, sdi] });
}

export function addRegisterRules(bench: Ad9849Bench, port: SerialPort): void {
  addFrameRules(bench, port);
  addValueRules(bench, port);
  addDoubleWideRules(bench, port);
}

function addFrameRules(bench: Ad9849Bench, port: SerialPort): void {
  const short = portRule(bench, {
    symbol: 'shortFrame',
    stateless: true,
    min: port.addressBits + WORD_BITS,
    unit: 'clocks',
    description: 'A write has an address and one whole word',
    remark: (clocks) => `SL rose after ${clocks} of SCK, so nothing was written`,
    source: 'serial interface',
    evidence: 'assumed',
  });
  const partial = portRule(bench, {
    symbol: 'partialWord',
    stateless: true,
    description: 'A write ends on a whole word, or is padded to whole bytes',
    source: 'serial interface',
    evidence: 'sibling',
    warning: true,
  });
  port.frames.listen({
    onEnd: (clocks) => {
      if (clocks === 0 || port.reading) return;
      bench.relyOn('serialFrame');
      short.measure(clocks);
      if (clocks < port.addressBits + WORD_BITS) return;
      const spare = (clocks - port.addressBits) % WORD_BITS;
      partial.require(spare === 0 || clocks % 8 === 0, () => `The last word had ${spare} of 6 bits, and was dropped`);
    },
  });
}

function addValueRules(bench: Ad9849Bench, port: SerialPort): void {
  const reserved = portRule(bench, {
    symbol: 'reservedAddress',
    stateless: true,
    description: 'No write goes to the test registers, 0x20 to 0x25',
    source: 'register listing',
  });
  const unlisted = portRule(bench, {
    symbol: 'unlistedAddress',
    stateless: true,
    description: 'A write goes to a listed register; a burst may cross a gap with zeros',
    source: 'register listing',
    evidence: 'assumed',
    warning: true,
  });
  const doutEdge = portRule(bench, {
    symbol: 'doutphaseCode',
    stateless: true,
    description: 'doutphase is one of the 48 codes that the other edges take',
    source: 'Table III',
    evidence: 'assumed',
    warning: true,
  });
  const edge = portRule(bench, {
    symbol: 'edgeCode',
    stateless: true,
    description: 'An edge location is one of the 48 valid codes',
    source: 'Table III',
  });
  const source = 'AFE register breakdown';
  const testBit = portRule(bench, {
    symbol: 'testBit',
    stateless: true,
    description: 'oprmode bits 3, 5, 6 and 7 are written low',
    source,
  });
  const testBitHigh = portRule(bench, {
    symbol: 'testBitHigh',
    stateless: true,
    description: 'oprmode bit 4 is written high',
    source,
    warning: true,
  });

  port.onWord((address, value) => {
    const register = registerAt(address);
    const written = (): string => `${hex(value)} was written to address ${hex(address)}`;
    const isReserved = address >= 0x20 && address <= 0x25;
    reserved.require(!isReserved, () => `${written()}, which is reserved for test modes`);
    if (!register && !isReserved) bench.relyOn('unlistedAddress');
    const isFiller = value === 0 && address !== port.firstAddress;
    unlisted.require(register !== undefined || isReserved || isFiller, () => `${written()}, which has no register`);
    if (register && EDGE_FIELDS.includes(register.name)) {
      const isDout = register.name === 'doutphase';
      if (isDout && value > 11) bench.relyOn('doutCoding');
      (isDout ? doutEdge : edge).require(isEdgeCode(value), () => {
        const hint = value < POSITIONS ? `; for edge ${value}, write ${edgeCode(value)}` : '';
        return `${register.name} was written with ${value}, but the codes are 0-11, 16-27, 32-43 and 48-59${hint}`;
      });
    }
    if (register?.name !== 'oprmode') return;
    const raised = (value << (address * WORD_BITS)) & TEST_BITS_LOW;
    testBit.require(
      raised === 0,
      () => `oprmode test bit ${31 - Math.clz32(raised)} was written high; it should be low`,
    );
    if (address > register.address) return;
    testBitHigh.require((value & TEST_BIT_HIGH) > 0, () => 'oprmode test bit 4 was written low; it should be high');
  });
}

function addDoubleWideRules(bench: Ad9849Bench, port: SerialPort): void {
  const source = 'notes on double-wide registers';
  const whole = portRule(bench, {
    symbol: 'doubleWide',
    description: 'Both words of a double-wide register are written, the lower first',
    source,
  });
  const adjacent = portRule(bench, {
    symbol: 'doubleWideGap',
    description: 'The upper word of a double-wide register is the next word after the lower',
    source,
    warning: true,
  });
  const lowerWrittenAt = new Map<Field, number>();
  let previous: number | undefined;

  const upperWritten = (register: Field): void => {
    const { name, address, lastAddress } = register;
    if (lowerWrittenAt.delete(register)) {
      whole.require(true, String);
      adjacent.require(previous === address, () => `Other words came between the two halves of ${name}`);
    } else if (bench.preload && previous === undefined) {
      // Its lower word may have come just before the capture.
      whole.cannotTell();
    } else {
      bench.relyOn('loneUpperWord');
      const complaint = `${hex(lastAddress)} was written without ${hex(address)} before it`;
      whole.require(false, () => `${complaint}, so the low six bits of ${name} are indeterminate`);
    }
  };
  port.onWord((address) => {
    const register = registerAt(address);
    if (register && register.lastAddress > register.address) {
      if (address === register.address) lowerWrittenAt.set(register, bench.now);
      else upperWritten(register);
    }
    previous = address;
  });
  bench.onEnd(() => {
    for (const [{ name, address, lastAddress }, timePs] of lowerWrittenAt) {
      const complaint = `${hex(address)} was written at ${formatTime(timePs)} and ${hex(lastAddress)} never followed`;
      if (port.frames.active && address === previous) whole.cannotTell();
      else whole.require(false, () => `${complaint}, so ${name} was not updated`);
    }
  });
}
