import { POPULARITY } from '@planogram/planner';
import type { Patch, Rejection } from '../engine.js';
import { changeOf, shrunkDocumentsOf, unsettledRecordsOf, type Change } from './document-change.js';
import { printDocument, type EncodedDocument } from './encode-document.js';
import { encodeNumber, encodePopularity } from './encoding.js';
import type { DocumentRecord, Ledger } from './ledger.js';
import { fieldOf, MARKER, POPULAR } from './names.js';
import { RejectedLines, type TypesenseConnection } from './typesense-connection.js';
import { fieldsTopicOf, type LedgerVocabulary } from './vocabulary.js';

interface Line {
  readonly productId: number;
  readonly json: string;
}

const REQUIRED_FIELDS = [
  ['product', '0'],
  ['collections', '[]'],
  ['terms', '[]'],
  ['priced', '[]'],
] as const;

/** Sends one collection the listings that differ from what it has, in an order that a reader or a crash can interrupt. */
export class LaneWriter {
  constructor(
    private readonly collection: string,
    private readonly lane: number,
    private readonly connection: TypesenseConnection,
    private readonly ledger: Ledger,
    private readonly vocabulary: LedgerVocabulary,
  ) {}

  async changesFor(
    products: readonly (readonly [id: number, readonly EncodedDocument[]])[],
  ): Promise<Change[]> {
    const records = await this.ledger.documents(
      this.collection,
      products.map(([id]) => id),
    );
    return products
      .map(([id, documents]) => changeOf(id, records.get(id) ?? [], documents))
      .filter(({ written, removed }) => written.length + removed.length > 0);
  }

  /** A rejected product is taken no further, and stays unsettled in the ledger. */
  async apply(changes: readonly Change[]): Promise<Rejection[]> {
    if (changes.length === 0) return [];
    const rejected = new Map<number, Rejection>();
    const accepted = (): Change[] => changes.filter(({ productId }) => !rejected.has(productId));
    const upsert = async (documents: readonly EncodedDocument[]): Promise<void> => {
      const lines = documents.map((document) => ({
        productId: document.productId,
        json: printDocument(document),
      }));
      for (const rejection of await this.send('upsert', lines)) rejected.set(rejection.productId, rejection);
    };
    await this.declareFields(changes.flatMap(({ written }) => written));
    await this.record(changes, unsettledRecordsOf);
    // A scope leaves its old listing before it joins the new one, so that no search meets a product twice.
    await upsert(changes.flatMap(shrunkDocumentsOf));
    await this.connection.remove(
      this.collection,
      accepted().flatMap(({ removed }) => removed.map(({ id }) => id)),
    );
    await upsert(accepted().flatMap(({ written }) => written));
    await this.record(accepted(), ({ after }) =>
      after.map(({ id, scopes, except, fingerprint }) => ({ id, scopes, except, fingerprint })),
    );
    return [...rejected.values()];
  }

  async patch(patches: readonly Patch[]): Promise<Rejection[]> {
    const records = await this.ledger.documents(
      this.collection,
      patches.map(({ productId }) => productId),
    );
    // What Typesense holds no longer has its fingerprint, so the next write must not skip it.
    const known = [...records].filter(([, held]) => held.some(({ fingerprint }) => fingerprint !== ''));
    await this.ledger.recordDocuments(
      this.collection,
      new Map(known.map(([id, held]) => [id, held.map((record) => ({ ...record, fingerprint: '' }))])),
    );
    const lines = patches.flatMap(({ productId, numbers }) => {
      const fields = [...numbers]
        .flatMap(([attribute, number]) => [
          `"${fieldOf(attribute)}":${encodeNumber(number)}`,
          ...(attribute.code === POPULARITY ? [`"${POPULAR}":${encodePopularity(number, productId)}`] : []),
        ])
        .join();
      return (records.get(productId) ?? []).map(({ id }) => ({
        productId,
        json: `{"id":"${id}",${fields}}`,
      }));
    });
    return this.send('update', lines);
  }

  private async send(action: 'upsert' | 'update', lines: readonly Line[]): Promise<Rejection[]> {
    try {
      await this.connection[action](
        this.collection,
        lines.map(({ json }) => json),
      );
      return [];
    } catch (error) {
      if (!(error instanceof RejectedLines)) throw error;
      return [...error.reasons].map(([line, message]) => ({
        productId: (lines[line] as Line).productId,
        message,
      }));
    }
  }

  /** A field exists once a document has had it. The marker brings it in before any plan can name it. */
  private async declareFields(documents: readonly EncodedDocument[]): Promise<void> {
    const topic = fieldsTopicOf(this.lane);
    await this.vocabulary.load([topic]);
    const known = this.vocabulary.entriesOf(topic);
    const fields = new Map<string, string>();
    for (const document of documents)
      for (const [name, json] of document.fields) if (!known.has(name)) fields.set(name, json);
    if (fields.size === 0) return;
    for (const declared of [fields, []]) {
      const marker = {
        id: MARKER,
        scopes: [],
        except: [],
        fields: new Map([...declared, ...REQUIRED_FIELDS]),
      };
      await this.connection.upsert(this.collection, [printDocument(marker)]);
    }
    await this.vocabulary.add([...fields.keys()].map((key) => ({ topic, key, text: key })));
  }

  private async record(
    changes: readonly Change[],
    recordsOf: (change: Change) => DocumentRecord[],
  ): Promise<void> {
    await this.ledger.recordDocuments(
      this.collection,
      new Map(changes.map((change) => [change.productId, recordsOf(change)])),
    );
  }
}
