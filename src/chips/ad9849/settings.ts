import { X } from '../../wave/stream.js';
import {
  type ControlMode,
  decodeCtlmode,
  decodeOprmode,
  edgePosition,
  type OperationMode,
  pxgaGains,
  vgaGains,
} from './codes.js';
import { DRIVERS, type DriverName } from './pins.js';
import { INDEXES } from './pulse-registers.js';
import type { RegisterBank } from './register-bank.js';
import type { FieldName } from './registers.js';

/** A pixel-rate clock, by position. */
export interface Wave {
  readonly rise: number;
  readonly fall: number;
  readonly inverted: number;
}

/** The registers in force, decoded once for each change. What comes from a VD/HD register may be X. */
export interface Settings extends OperationMode, ControlMode {
  readonly syncLevel: number;
  readonly updateLine: number;
  readonly running: boolean;
  readonly outCont: number;
  /** 1 while the clock outputs run. */
  readonly enabled: number;
  readonly h1: Wave;
  readonly rg: Wave;
  readonly shp: Wave;
  readonly shd: Wave;
  readonly retime: boolean;
  readonly driven: Readonly<Record<DriverName, boolean>>;
  readonly doutPosition: number;
  /** Fixed-point gains. */
  readonly pxga: readonly number[];
  readonly vga: number;
  readonly refblack: number;
}

export function decodeSettings(bank: RegisterBank): Settings {
  const decode = (name: FieldName, meaning: (code: number) => number): number => {
    const code = bank.get(name);
    return code === X ? X : meaning(code);
  };
  const wave = (rise: FieldName, fall: FieldName, inverted = 0): Wave => {
    return { rise: decode(rise, edgePosition), fall: decode(fall, edgePosition), inverted };
  };
  const { powerdown, disblack } = decodeOprmode(bank.get('oprmode'));
  const { steering, enablepxga, outputlat, tristateout } = decodeCtlmode(bank.get('ctlmode'));
  const running = bank.get('tgcore_rstb') === 1 && powerdown === 'fullPower';
  const driven = Object.fromEntries(DRIVERS.map((driver) => [driver, bank.get(`${driver}drv`) > 0]));
  return {
    powerdown,
    disblack,
    steering,
    enablepxga,
    outputlat,
    tristateout,
    syncLevel: bank.get('vdhdpol'),
    updateLine: bank.get('update'),
    running,
    outCont: bank.get('out_cont'),
    enabled: running ? bank.get('out_cont') : 0,
    h1: wave('h1posloc', 'h1negloc', bank.get('h1pol')),
    rg: wave('rgposloc', 'rgnegloc', bank.get('rgpol')),
    shp: wave('shpposloc', 'shdposloc'),
    shd: wave('shdposloc', 'shpposloc'),
    retime: bank.get('hblkretime') === 1,
    driven: driven as Settings['driven'],
    doutPosition: decode(outputlat ? 'shdposloc' : 'doutphase', edgePosition),
    pxga: INDEXES.map((color) => decode(`pxga_gain${color}`, (code) => pxgaGains[code])),
    vga: decode('ccdgain', (code) => vgaGains[code]),
    refblack: bank.get('refblack'),
  };
}
