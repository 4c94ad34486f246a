/** Rows from the top, and for colour R, G, B for each pixel. Values are linear: no gamma is applied. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 3;
  /** The value of white. */
  readonly maxValue: number;
  readonly data: Uint16Array;
}

/** A camera's frame as it was measured: one value for each pixel, not scaled, in the order stored. */
export interface Counts {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
  /** The highest value that the format holds, if it has one. */
  readonly maxValue?: number;
  readonly exposureMs?: number;
  /** What had to be guessed: 'read with the high byte first'. */
  readonly note?: string;
}

export function blankImage(width: number, height: number, channels: 1 | 3, maxValue: number): Image {
  return { width, height, channels, maxValue, data: new Uint16Array(width * height * channels) };
}

/** By the luma weights of ITU-R BT.601. */
export function toGrey(image: Image): Image {
  if (image.channels === 1) return image;
  const grey = blankImage(image.width, image.height, 1, image.maxValue);
  const { data } = image;
  for (let pixel = 0; pixel < grey.data.length; pixel++) {
    grey.data[pixel] = Math.round(0.299 * data[3 * pixel] + 0.587 * data[3 * pixel + 1] + 0.114 * data[3 * pixel + 2]);
  }
  return grey;
}

export function toColour(image: Image): Image {
  if (image.channels === 3) return image;
  const colour = blankImage(image.width, image.height, 3, image.maxValue);
  for (let index = 0; index < colour.data.length; index++) colour.data[index] = image.data[Math.floor(index / 3)];
  return colour;
}

/** The same picture with another value for white. */
export function withMaxValue(image: Image, maxValue: number): Image {
  if (image.maxValue === maxValue) return image;
  const { data: from, maxValue: white } = image;
  const data = new Uint16Array(from.length);
  for (let index = 0; index < data.length; index++) data[index] = Math.floor((from[index] * maxValue) / white + 0.5);
  return { ...image, maxValue, data };
}

/** Stretches or shrinks to the size. Each new pixel is the mean of the area that it covers. */
export function resize(image: Image, width: number, height: number): Image {
  if (image.width === width && image.height === height) return image;
  const { channels, data } = image;
  const result = blankImage(width, height, channels, image.maxValue);
  const columns = coverage(image.width, width);
  let index = 0;
  for (const rowShares of coverage(image.height, height)) {
    for (const columnShares of columns) {
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (const row of rowShares) {
          for (const column of columnShares) {
            sum += row.weight * column.weight * data[(row.at * image.width + column.at) * channels + channel];
          }
        }
        result.data[index++] = Math.round(sum);
      }
    }
  }
  return result;
}

/** For each new pixel along one axis, the old pixels under it and their shares. */
function coverage(from: number, to: number): { at: number; weight: number }[][] {
  return Array.from({ length: to }, (_, index) => {
    const [start, end] = [(index * from) / to, ((index + 1) * from) / to];
    const first = Math.floor(start);
    return Array.from({ length: Math.ceil(end) - first }, (__, offset) => {
      const at = first + offset;
      return { at, weight: (Math.min(end, at + 1) - Math.max(start, at)) / (end - start) };
    });
  });
}
