export * from './english.js';
export * from './match-terms.js';
export * from './query.js';
export * from './suggestions.js';
export * from './synonyms.js';
export * from './tokens.js';
export * from './typos.js';
export * from './words.js';
