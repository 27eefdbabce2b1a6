export type { Embedder, EmbeddingOptions, ProductText } from './embedder.js';
export { openEmbedder } from './open-embedder.js';
