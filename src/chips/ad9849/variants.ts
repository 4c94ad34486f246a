export interface Variant {
  readonly name: 'ad9848' | 'ad9849';
  readonly bits: number;
  readonly ratedMHz: number;
  /** The two datasheet rows for the clock period have different symbols. */
  readonly periodSymbol: string;
  readonly minPeriodPs: number;
  readonly minPulsePs: number;
  readonly minShpToShdPs: number;
}

export const AD9848: Variant = {
  name: 'ad9848',
  bits: 10,
  ratedMHz: 20,
  periodSymbol: 'tCLI',
  minPeriodPs: 50_000,
  minPulsePs: 25_000,
  minShpToShdPs: 20_000,
};

export const AD9849: Variant = {
  name: 'ad9849',
  bits: 12,
  ratedMHz: 30,
  periodSymbol: 'tCONV',
  minPeriodPs: 33_330,
  // Printed as 16.67 ns, which the rated clock would miss.
  minPulsePs: 16_665,
  minShpToShdPs: 13_000,
};
