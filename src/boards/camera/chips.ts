import type { Bench, Model } from '../../check/model.js';
import { ad9806, settingsOn } from '../../chips/ad9806/chip.js';
import { parameters } from '../../chips/ad9806/parameters.js';
import { ad9849 } from '../../chips/ad9849/chip.js';
import { registers } from '../../chips/ad9849/registers.js';
import { ad9920a } from '../../chips/ad9920a/chip.js';
import { V_HIGH } from '../../chips/sensor.js';
import type { ChipWiring } from '../board-chip.js';
import { imageAfter } from '../registers.js';

/** Which pins of the front end's golden model the board's own rules look at. */
export interface Taps {
  /** Each samples as it rises. */
  readonly shp: string;
  readonly shd: string;
  /** From that edge to the moment at which the video is taken. */
  readonly aperturePs?: number;
  /** By the datasheet's name: the pin, and its level while the clamp acts. CLPOB is the black clamp. */
  readonly clamps: Readonly<Record<string, readonly [pin: string, active: 0 | 1]>>;
  /** For a front end with polarity registers: whether, just now, its sample clocks or clamps are the other way up. */
  inverted?(frontEnd: Bench, pins: 'samples' | 'clamps'): boolean;
  /** Inputs that CLI takes, and that the chip has no setup rule for. */
  readonly taken?: readonly string[];
  /** PBLK, and its level while it blanks. */
  readonly blank?: readonly [pin: string, active: 0 | 1];
  /** For a front end that makes the H clocks: the pin that they come from, and the one that is 1 while HBLK holds them. */
  readonly masterClock?: string;
  readonly hold?: string;
  /** For any other: the pins that pulse once in each pixel. */
  readonly pixelClocks?: readonly string[];
  readonly serial?: Readonly<Record<'select' | 'clock' | 'data', string>>;
  /** The register fields that the camera file's gain and black level set. */
  readonly levelFields?: readonly string[];
  readonly blackField?: string;
  /** The field that turns the black clamp off, and its value then. */
  readonly clampOff?: readonly [field: string, value: number];
}

/** A front end that can stand behind an area sensor. */
export interface CameraFrontEnd extends ChipWiring {
  readonly model: Model;
  readonly taps: Taps;
}

export const AREA_SENSOR: Omit<ChipWiring, 'module' | 'files'> = {
  movers: { always: ['v1', 'v2', 'h1', 'h2', 'h1br', 'h2br', 'r'] },
  neverInReset: { v2: [V_HIGH, 'is at its third level'], sub: [1, 'is high, which holds the shutter pulse on,'] },
  mustBeReset: ['v1', 'v2', 'sub', 'fd'],
};

const input = { direction: 'input' } as const;

/** It has no limits to check, and the picture shows whether it converts. */
const sampler: Model = {
  name: 'ideal',
  pins: { shp: input, shd: input, adcclk: input },
  clock: 'shd',
  attach: () => undefined,
};

export const CAMERA_FRONT_ENDS: Readonly<Record<string, CameraFrontEnd>> = {
  ad9849: {
    model: ad9849,
    module: 'ad9849',
    files: ['ad9849.f'],
    movers: {
      once: ['sl', 'sck', 'sdi', 'hd', 'vd'],
      always: ['cli'],
      ifUsed: ['hd', 'vd', 'clpob'],
      afterWrites(writes) {
        const image = imageAfter(registers, writes);
        return registers.get(image, 'out_cont') === 1 && registers.get(image, 'hblkdir') === 1 ? ['hblk'] : [];
      },
    },
    mustBeReset: ['sl'],
    taps: {
      shp: 'shp',
      shd: 'shd',
      clamps: { CLPOB: ['clpob_active', 1], CLPDM: ['clpdm_active', 1] },
      taken: ['hblk', 'pblk'],
      blank: ['pblk_active', 1],
      masterClock: 'cli',
      hold: 'hblk_active',
      serial: { select: 'sl', clock: 'sck', data: 'sdi' },
      levelFields: ['ccdgain', 'refblack'],
      blackField: 'refblack',
      clampOff: ['disblack', 1],
    },
  },
  ad9806: {
    model: ad9806,
    module: 'ad9806',
    files: ['ad9806.f'],
    defaults: { auxin: '0', auxmid: '0', adcin: '0' },
    movers: { once: ['sl', 'sck', 'sdata'], always: ['adcclk', 'shp', 'shd'], ifUsed: ['clpob'], steady: { stby: 0 } },
    mustBeReset: ['sl'],
    taps: {
      shp: 'shp',
      shd: 'shd',
      aperturePs: parameters.APERTURE_DELAY_PS.default,
      clamps: { CLPOB: ['clpob', 0], CLPDM: ['clpdm', 0] },
      blank: ['pblk', 0],
      pixelClocks: ['shp', 'shd', 'adcclk'],
      inverted: (bench, pins) => settingsOn(bench)?.[pins === 'samples' ? 'sampleActive' : 'clampActive'] === 1,
      serial: { select: 'sl', clock: 'sck', data: 'sdata' },
      levelFields: ['pga', 'clamp_level'],
      blackField: 'clamp_level',
    },
  },
  ad9920a: {
    model: ad9920a,
    module: 'ad9920a',
    files: ['ad9920a.f'],
    pulledUp: ['hd', 'vd'],
    movers: { once: ['sl', 'sck', 'sdata'], always: ['cli'], ifUsed: ['hd', 'vd'], steady: { vdr_en: 1 } },
    mustBeReset: ['sl', 'vdr_en'],
    taps: {
      shp: 'shp',
      shd: 'shd',
      clamps: { CLPOB: ['clpob', 0] },
      blank: ['pblk', 0],
      masterClock: 'cli',
      serial: { select: 'sl', clock: 'sck', data: 'sdata' },
      levelFields: ['VGAGAIN', 'CLAMPLEVEL', 'CDSGAIN'],
      blackField: 'CLAMPLEVEL',
      clampOff: ['CLPENABLE', 0],
    },
  },
  ideal: {
    model: sampler,
    module: 'ideal_sampler',
    files: ['boards/ideal_sampler.f'],
    ports: { ...sampler.pins, ccdin: { ...input, analog: true }, d: { direction: 'output', width: 12 } },
    movers: { always: ['shp', 'shd', 'adcclk'] },
    taps: { shp: 'shp', shd: 'shd', clamps: {}, pixelClocks: ['shp', 'shd', 'adcclk'] },
  },
};
