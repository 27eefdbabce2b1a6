export * from './check-logic.js';
export * from './evaluate-logic.js';
export * from './logic.js';
export * from './text/parse-text.js';
export * from './text/syntax.js';
export * from './text/to-logic.js';
