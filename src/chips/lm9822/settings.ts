import type { Word } from '../common/register-map.js';
import { COLOURS } from './modes.js';
import { COLOUR_ORDERS } from './parameters.js';
import type { Lm9822Bench } from './pins.js';
import { type FieldName, registers } from './registers.js';
import { type ChannelSetting, transfer, VREF_MINUS_UV, VREF_PLUS_UV } from './transfer.js';

/** The registers, decoded once for each write. */
export interface Settings {
  readonly powerDown: boolean;
  readonly cdsref: number;
  readonly clampAfterReference: boolean;
  readonly positive: boolean;
  readonly cds: boolean;
  readonly outputOnRise: boolean;
  readonly vrefUv: number;
  readonly colour: boolean;
  /** The channels that a pixel puts on the bus, in order. */
  readonly channels: readonly number[];
  /** By channel. */
  readonly transfers: readonly ((inputUv: number) => number)[];
  /** What a conversion with these settings exercises. */
  readonly modes: readonly string[];
}

/** The configuration registers in force. */
export class Configuration {
  readonly image = registers.resetImage();
  /** False when the waveform neither shows the writes nor comes with them. */
  readonly known: boolean;
  /** True in a capture with no preload until its first write: the chip may have been set up before it. */
  supposed: boolean;
  settings: Settings;
  readonly #parameters: Lm9822Bench['parameters'];

  constructor({ pins, preload, parameters, resolutionPs }: Lm9822Bench) {
    this.supposed = resolutionPs > 0 && preload === undefined;
    this.known = preload !== undefined || (pins.sen.present && pins.sclk.present && pins.sdi.present);
    this.#parameters = parameters;
    this.settings = decode(this.image, parameters);
    for (const word of preload ?? []) this.write(word);
  }

  write({ address, value }: Word): void {
    this.supposed = false;
    this.image[address] = value & registers.mask(address);
    this.settings = decode(this.image, this.#parameters);
  }
}

function decode(image: Uint32Array, parameters: Lm9822Bench['parameters']): Settings {
  const get = (name: FieldName): number => registers.get(image, name);
  const [cds, positive, outputOnRise] = [get('cds') === 1, get('polarity') === 1, get('doe') === 1];
  const colour = get('color_mode') === 0;
  const channels = colour ? COLOUR_ORDERS[parameters.COLOUR_ORDER] : [get('color_mode') - 1];
  const amplifiers = COLOURS.map(
    (name): ChannelSetting => ({
      boost: get(`${name}_boost`) === 1,
      pgaCode: get(`${name}_gain`),
      offset: get(`${name}_offset`) * (get(`${name}_offset_sign`) ? -1 : 1),
    }),
  );
  const modes = [
    `${cds ? 'cds' : 'cis'}-${positive ? 'positive' : 'negative'}`,
    `cdsref-${get('cdsref')}`,
    outputOnRise ? 'doe-rising' : 'doe-falling',
  ];
  if (!colour) modes.push(`mono-${COLOURS[channels[0]]}`);
  for (const channel of channels) {
    const { boost, offset } = amplifiers[channel];
    if (boost) modes.push('boost');
    if (offset !== 0) modes.push(offset > 0 ? 'offset-positive' : 'offset-negative');
  }
  return {
    powerDown: get('pd') === 1,
    cdsref: get('cdsref'),
    clampAfterReference: get('smpcl') === 1,
    positive,
    cds,
    outputOnRise,
    vrefUv: positive ? VREF_MINUS_UV : VREF_PLUS_UV,
    colour,
    channels,
    transfers: amplifiers.map((amplifier) => transfer(amplifier, cds, parameters)),
    modes,
  };
}
