export interface Color {
  /** One word, as it is also part of a picture's name. */
  readonly name: string;
  readonly hex: string;
}

export const COLORS: readonly Color[] = [
  { name: 'Black', hex: '#35383d' },
  { name: 'Slate', hex: '#6f7d8a' },
  { name: 'Navy', hex: '#304670' },
  { name: 'Blue', hex: '#3f82c0' },
  { name: 'Teal', hex: '#2d8b8a' },
  { name: 'Forest', hex: '#376549' },
  { name: 'Olive', hex: '#7d8248' },
  { name: 'Yellow', hex: '#e3b23c' },
  { name: 'Orange', hex: '#de7a35' },
  { name: 'Red', hex: '#c0443b' },
  { name: 'Plum', hex: '#77496f' },
  { name: 'Brown', hex: '#80593c' },
  { name: 'Sand', hex: '#c9b089' },
];
