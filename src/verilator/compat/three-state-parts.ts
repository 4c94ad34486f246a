// For Verilator 5.032, and harmless for the others.
// It gives each three-state driver of a vector a variable of its own, sets only that driver's bits, and ORs them all.
// From a random state the other bits are random too, so the vector reads as ones. Here they start at 0.

const RANDOM_START = /^( *\S+__(?:out|en)\d+ = )VL_(?:SCOPED_)?RAND_RESET_[IQ]\(.*\);$/gm;
const WIDE_RANDOM_START = /VL_(?:SCOPED_)?RAND_RESET_W\((\d+, [^,\s]+__(?:out|en)\d+)(?:, .*)?\);/g;

export function clearThreeStateParts(code: string): string {
  return code
    .replace(RANDOM_START, (_, start: string) => `${start}0;`)
    .replace(WIDE_RANDOM_START, 'VL_ZERO_RESET_W($1);');
}
