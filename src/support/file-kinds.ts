// biome-ignore format: a table
const KINDS: readonly (readonly [start: RegExp, name: string])[] = [
  [/^\x89PNG/, 'a PNG picture'], [/^\xff\xd8\xff/, 'a JPEG picture'], [/^(?:II[*+]\0|MM\0[*+])/, 'a TIFF picture'],
  [/^GIF8[79]a/, 'a GIF picture'], [/^BM.{4}\0{4}/s, 'a BMP picture'], [/^RIFF.{4}WEBP/s, 'a WebP picture'],
  [/^.{4}ftypavi[fs]/s, 'an AVIF picture'], [/^.{4}ftyp(?:he|mif1|msf1)/s, 'a HEIC picture'],
  [/^(?:.{4}ftypcrx|FUJIFILMCCD|IIR[OS]|IIU\0)/s, "a camera's raw file"], [/^(?:.{4}ftyp|RIFF.{4}AVI )/s, 'a video'],
  [/^(?:\0{3}\fjP {2}|\xffO\xffQ)/, 'a JPEG 2000 picture'], [/^(?:\xff\n|\0{3}\fJXL )/, 'a JPEG XL picture'],
  [/^SIMPLE {2}=/, 'a FITS file'], [/^8BPS/, 'a Photoshop file'], [/^gimp xcf/, 'a GIMP file'],
  [/^v\/1/, 'an OpenEXR picture'], [/^#\?R(?:ADIANCE|GBE)/, 'a Radiance HDR picture'], [/^.{128}DICM/s, 'a DICOM file'],
  [/^P[14]\s/, 'a PBM picture'], [/^P7\s/, 'a PAM picture'], [/^P[Ff]\s/, 'a PFM picture'], [/^qoif/, 'a QOI picture'],
  [/<svg[\s>]/, 'an SVG drawing'], [/^%PDF-/, 'a PDF document'], [/^\x93NUMPY/, 'a NumPy array'],
  [/^MATLAB \d/, 'a MATLAB file'], [/^\x89HDF/, 'an HDF5 file'], [/^\xd0\xcf.\xe0/s, 'an Office document'],
  [/^PK[^ -~]{2}/, 'a ZIP archive'], [/^version https:\/\/git-lfs/, 'a Git LFS pointer, without the file itself'],
  [/^<SALEAE>/, "a Saleae binary export"], [/^(?:AG|RG)\d\d/, "a Keysight or Rigol oscilloscope's .bin file"],
  [/^.{0,32}WAVEDESC/s, "a LeCroy oscilloscope's .trc file"], [/^(?:..:WFM#|:WFMP(?:RE)?:)/s, "a Tektronix oscilloscope's own file"],
];

/** What a file that is being refused is, going by its first bytes: 'a GIF picture'. */
export function fileKind(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 512);
  return KINDS.find(([pattern]) => pattern.test(start))?.[1];
}
