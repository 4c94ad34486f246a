export const MAX_IMAGE_BYTES = 256 * 2 ** 20;
const MAX_PIXELS = 50_000_000;

/** Called on the header's figures, before any memory is taken for the pixels. */
export function checkImageSize(width: number, height: number): void {
  if (width < 1 || height < 1) throw new Error(`its size is ${width} x ${height}`);
  if (width * height > MAX_PIXELS) throw new Error(`it is ${width} x ${height}; the limit is 50 million pixels`);
}
