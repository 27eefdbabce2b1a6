import { Api } from '../support/api.js';
import { CliRun } from '../support/cli.js';
import { eventually } from '../support/eventually.js';
import type { Settings } from './stores.js';

/** A client of `planogram serve`, which runs in a process of its own so that it can be killed. */
export class ServedProcess extends Api {
  run!: CliRun;

  constructor(private readonly settings: Settings) {
    super('', settings.PLANOGRAM_ADMIN_KEY);
  }

  /** Resolves once it listens, which can be before it is ready. */
  async start(): Promise<void> {
    this.run = new CliRun(['serve'], this.settings);
    this.url = `http://127.0.0.1:${this.settings.PORT}`;
    await eventually(() => this.send('GET', '/health/live')).catch(() => {
      throw new Error(`The server does not listen:\n${this.run.output}`);
    });
  }

  async kill(): Promise<void> {
    await this.run.stop('SIGKILL');
  }
}
