export const fold = (text: string) => text.normalize('NFC').toLowerCase().replaceAll('ς', 'σ');

export const sortableText = (text: string) =>
  fold(text).normalize('NFD').replace(/\p{M}/gu, '').slice(0, 255);
