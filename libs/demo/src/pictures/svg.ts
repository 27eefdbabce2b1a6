/** The colors of one picture. */
export interface Paints {
  readonly main: string;
  readonly shade: string;
  readonly tint: string;
  readonly trim: string;
}

/** Gives SVG elements for a square of 200 units, back to front. */
export type Drawing = (paints: Paints) => readonly string[];

export const INK = '#26292e';
export const METAL = '#a4abb2';
export const CREAM = '#fbf6ea';
export const FLAME = '#f5b942';

/** A filled outline. Its own stroke rounds the corners. */
export function area(path: string, color: string): string {
  return `<path d="${path}Z" fill="${color}" stroke="${color}" stroke-width="2"/>`;
}

export function line(path: string, color: string, width = 2): string {
  return `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}"/>`;
}

export function box(
  x: number,
  y: number,
  width: number,
  height: number,
  radius: number,
  color: string,
): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${color}"/>`;
}

export function dot(x: number, y: number, radius: number, color: string): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${color}"/>`;
}

export function transformed(transform: string, ...elements: readonly string[]): string {
  return `<g transform="${transform}">${elements.join('')}</g>`;
}

/** The elements and their reflection in the vertical center line. */
export function mirrored(...elements: readonly string[]): string {
  return elements.join('') + transformed('matrix(-1 0 0 1 200 0)', ...elements);
}

/** Moves one `#rrggbb` color a share of the way to another. */
export function blend(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const channelOf = (color: string): number => parseInt(color.slice(at, at + 2), 16);
    return Math.round(channelOf(from) * (1 - share) + channelOf(to) * share)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
