/** One line of a front end's output: the bus in each clock cycle, and the cycles in which `strobe` rose. */
export interface BusLine {
  readonly words: Uint16Array;
  readonly strobes: readonly number[];
}

export interface Pixels {
  readonly lines: readonly ArrayLike<number>[];
  readonly channels: 1 | 3;
  readonly maxValue: number;
}

/** How a picture leaves a front end, so that it can be rebuilt from the pins. The bus is the pin `d`. */
export interface PictureBus {
  /** The first of these that runs gives one word in each cycle. */
  readonly clocks: readonly string[];
  /** Where there is no HD, a line starts as the first of these that moves rises. */
  readonly lineStarts?: readonly string[];
  /** A clock to the sensor that runs only while pixels are read, and the cycles that each then takes to reach the bus. */
  readonly pixelClock?: { readonly pin: string; readonly latency: number };
  /** For a chip whose pixels are several words long: the pin that starts each, and how to join them. */
  readonly strobe?: string;
  pixelsOf?(lines: readonly BusLine[], parameters: Readonly<Record<string, number>>): Pixels;
}
