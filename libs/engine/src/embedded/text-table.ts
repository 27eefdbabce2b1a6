import { hash } from 'node:crypto';
import { entryOf } from '@planogram/problems';
import { PAIRED_FIELDS, pairsOf, TEXT_FIELDS, tokensOf, type TextField } from '@planogram/text';
import SearchableMap from 'minisearch/SearchableMap';
import type { SearchedText } from '../engine.js';

/** For BM25F. The usual lengths are fixed, so that no product's score depends on products that a shopper cannot see. */
const FIELDS: Readonly<Record<TextField, { weight: number; usualLength: number; lengthEffect: number }>> = {
  title: { weight: 3, usualLength: 8, lengthEffect: 0.6 },
  labels: { weight: 1.5, usualLength: 3, lengthEffect: 0.2 },
  details: { weight: 0.7, usualLength: 20, lengthEffect: 0 },
  description: { weight: 0.15, usualLength: 80, lengthEffect: 0.3 },
};
const SATURATION = 2;
const EXTRA_WEIGHT = 0.8;

/** A posting is a text's id times this, plus how strongly it has the term. */
export const STRENGTHS = 256;
const FEWEST_SWEPT = 1000;
const POSTINGS_IN_A_STEP = 5000;

export type TextTableState = Omit<TextTable, 'vocabulary' | 'state' | 'restore' | 'replace'>;

/** The words of the listings' texts. A product's listings share one text unless they have different variants. */
export class TextTable {
  /** The words again, as a tree in which to look for prefixes and typos. */
  readonly vocabulary = new SearchableMap<number[]>();
  readonly words = new Map<string, number[]>();
  /** Neighbours in a title or label, written as one word. They reward a phrase, and let "raincoat" find a rain coat. */
  readonly pairs = new Map<string, number[]>();
  private readonly textsOfProduct = new Map<number, ReadonlyMap<string, number>>();
  private readonly freeIds: number[] = [];
  private readonly removedIds = new Set<number>();
  private sweeping: Iterator<void> | undefined;
  /** One past the highest id. */
  end = 0;

  /** All but the tree, which is made again from the words, and a sweep, which starts over. */
  get state(): TextTableState {
    return { ...this, vocabulary: undefined, sweeping: undefined };
  }

  restore(state: TextTableState): void {
    Object.assign(this, state, { vocabulary: this.vocabulary });
    for (const [word, postings] of this.words) this.vocabulary.set(word, postings);
  }

  /** Gives the id of each text. One that the product already had is left as it is. */
  replace(productId: number, texts: readonly SearchedText[]): number[] {
    const earlier = this.textsOfProduct.get(productId);
    const kept = new Map<string, number>();
    const ids = new Map<SearchedText, number>();
    for (const text of new Set(texts)) {
      const key = hash('sha1', TEXT_FIELDS.map((field) => text[field]).join('\0'), 'base64');
      ids.set(
        text,
        entryOf(kept, key, () => earlier?.get(key) ?? this.add(text)),
      );
    }
    for (const [key, id] of earlier ?? []) if (!kept.has(key)) this.removedIds.add(id);
    if (kept.size) this.textsOfProduct.set(productId, kept);
    else this.textsOfProduct.delete(productId);
    if (this.removedIds.size > Math.max(FEWEST_SWEPT, this.end / 4)) this.sweeping ??= this.sweep();
    if (this.sweeping?.next().done) this.sweeping = undefined;
    return texts.map((text) => ids.get(text) as number);
  }

  private add(text: SearchedText): number {
    const id = this.freeIds.pop() ?? this.end++;
    const weights = new Map<string, number>();
    const pairs = new Map<string, number>();
    for (const field of TEXT_FIELDS) {
      const { stems, extras } = tokensOf(text[field]);
      const { weight, usualLength, lengthEffect } = FIELDS[field];
      const each = weight / (1 - lengthEffect + (lengthEffect * stems.length) / usualLength);
      // Saying a word again does not make a product more of that thing.
      for (const stem of new Set(stems)) weights.set(stem, (weights.get(stem) ?? 0) + each);
      for (const extra of extras) if (!weights.has(extra)) weights.set(extra, each * EXTRA_WEIGHT);
      if (!PAIRED_FIELDS.includes(field)) continue;
      for (const pair of new Set(pairsOf(stems))) pairs.set(pair, (pairs.get(pair) ?? 0) + each);
    }
    for (const [pair, weight] of pairs) entryOf(this.pairs, pair, () => []).push(postingOf(id, weight));
    for (const [word, weight] of weights)
      (this.words.get(word) ?? this.addWord(word)).push(postingOf(id, weight));
    return id;
  }

  private addWord(word: string): number[] {
    // A word that was cut from a text would keep all of that text in memory.
    const [own, postings] = [Buffer.from(word).toString(), []];
    this.words.set(own, postings);
    this.vocabulary.set(own, postings);
    return postings;
  }

  /** Drops the postings of removed texts, a step for each write. Searches pass over them, as no row has those texts. */
  private *sweep(): Iterator<void> {
    const due = new Set(this.removedIds);
    let seen = 0;
    for (const terms of [this.words, this.pairs]) {
      for (const [term, postings] of terms) {
        seen += postings.length;
        let kept = 0;
        for (const posting of postings)
          if (!due.has(Math.floor(posting / STRENGTHS))) postings[kept++] = posting;
        postings.length = kept;
        if (kept === 0 && terms.delete(term) && terms === this.words) this.vocabulary.delete(term);
        if (seen < POSTINGS_IN_A_STEP) continue;
        seen = 0;
        yield;
      }
    }
    for (const id of due) {
      this.removedIds.delete(id);
      this.freeIds.push(id);
    }
  }
}

function postingOf(id: number, weight: number): number {
  return id * STRENGTHS + Math.max(1, Math.floor((STRENGTHS * weight) / (SATURATION + weight)));
}
