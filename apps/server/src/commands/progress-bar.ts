import { SingleBar } from 'cli-progress';

export function progressBar(): SingleBar {
  return new SingleBar({ format: '{bar} {percentage}% in {duration_formatted}', clearOnComplete: true });
}
