import { mapPaced } from '@planogram/pacing';
import type { Embedder, Embedding, ProductText } from '../embedder.js';
import { quantize } from '../vectors.js';
import { project } from './project.js';
import { rotate } from './rotate.js';
import { weighTerms } from './weigh-terms.js';

export const LEXICAL = 'lexical';

/** Raise the number with any change in this folder that changes a vector. */
export const LEXICAL_IDENTITY = `${LEXICAL}/1`;

export function lexicalVector(product: ProductText): Float32Array {
  return rotate(project(weighTerms(product)));
}

export class LexicalEmbedder implements Embedder {
  readonly identity = LEXICAL_IDENTITY;
  readonly isQuick = true;
  readonly readsImages = false;

  embed(products: readonly ProductText[]): Promise<Embedding[]> {
    return mapPaced(products, (product) => ({ vector: quantize(lexicalVector(product)) }));
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
