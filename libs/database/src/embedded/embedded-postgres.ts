import { join } from 'node:path';
import { connectClient } from '../database.js';
import { LOCKS } from '../locks.js';
import { Session, tryLock } from '../session.js';
import { Cluster, SUPERUSER } from './cluster.js';
import { keepSecret } from './secret-file.js';

/**
 * A real PostgreSQL in the data folder, on a free loopback port. Processes share it: the first starts it and
 * the last stops it. They count each other by a lock that it holds for them, which `kill -9` cannot leave behind.
 */
export class EmbeddedPostgres {
  private constructor(
    readonly url: string,
    private readonly cluster: Cluster,
    private readonly session: Session,
  ) {}

  static async join(dataDir: string, onError: (error: unknown) => void): Promise<EmbeddedPostgres> {
    const password = await keepSecret(join(dataDir, 'postgres-password'));
    const cluster = new Cluster(dataDir);
    const port = await cluster.ensureRunning(password);
    const url = `postgresql://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
    const session = await Session.open(url, {
      recover: async () => void (await cluster.ensureRunning(password, port)),
      prepare: async (client) =>
        void (await client.query('SELECT pg_advisory_lock_shared($1)', [LOCKS.embeddedUser])),
      onError,
    });
    return new EmbeddedPostgres(url, cluster, session);
  }

  async leave(): Promise<void> {
    await this.session.close();
    const client = await connectClient(this.url).catch(() => undefined);
    if (!client) return;
    try {
      if (await tryLock(client, LOCKS.embeddedUser)) await this.cluster.stop();
    } finally {
      await client.end();
    }
  }
}
